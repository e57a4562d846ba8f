import type { Folding } from '../../shared/debugger/requests';
import type { ProofNode } from '../../shared/debugger/views';
import { COLUMN } from '../../shared/figures/scene';

/** The two lists of what the user has opened and closed, once `key` has been opened or closed. */
export function toggled<Key>(
  opened: readonly Key[],
  closed: readonly Key[],
  key: Key,
  opens: boolean,
): [opened: Key[], closed: Key[]] {
  const [stillOpened, stillClosed] = [opened.filter((each) => each !== key), closed.filter((each) => each !== key)];
  return opens ? [[...stillOpened, key], stillClosed] : [stillOpened, [...stillClosed, key]];
}

/** Folds a node of a derivation, unfolds it, or shows more of a gap. */
export function refolded(folding: Folding, { id, folded, more }: ProofNode): Folding {
  if (more) return { ...folding, pinned: [...folding.pinned, ...more] };
  const [opened, closed] = toggled(folding.opened, folding.closed, id, folded > 0);
  return { ...folding, opened, closed };
}

/** Subtrees fold until the tree fits a pane this wide at three quarters of its natural size. */
export const columnsIn = (width: number, zoom: number): number => Math.round(width / (0.75 * COLUMN * zoom));
