import type { Goal } from '../engine/goal';
import { pathsOf, redexGoal, ruleNames } from '../engine/justification';
import { printConfiguration, type SideOptions } from '../engine/print-judgment';
import type { Mark } from '../syntax/text';
import { changedNames, spanOf } from './proof-view';
import type { SmallTimeline } from './small-timeline';
import type { Row } from './views';

export interface RowOptions {
  readonly print: SideOptions;
  /** Whether to light what the step to a row changed, besides the row's own redex. */
  readonly showsChange: (step: number) => boolean;
  /** The most rule names to list for one step. */
  readonly rules: number;
}

/** The rows of the →* sequence from `first` to `last`, each with the justification of the step that led to it. */
export function* rowsOf(
  timeline: SmallTimeline,
  first: number,
  last: number,
  options: RowOptions,
): Generator<[Row, Goal | null]> {
  const walk = timeline.walk(first);
  for (let here = walk.next(); !here.done && here.value.step <= last;) {
    const { step, configuration, justification } = here.value;
    here = walk.next();
    const next = here.done ? null : here.value.justification;
    const end = here.done ? timeline.momentAt(step) : null;
    const changed = justification && options.showsChange(step);
    const lit = (
      [
        [next ? pathsOf(next).redex : end?.redex, end?.culprit ? 'fault' : 'redex'],
        [changed ? pathsOf(justification).result : null, 'result'],
      ] as const
    ).flatMap(([path, mark]: readonly [readonly number[] | null | undefined, Mark]) => (path ? [{ path, mark }] : []));
    const names = justification ? ruleNames(justification) : [];
    const row: Row = {
      step,
      arrow: justification?.ask.relation.arrow ?? '',
      text: printConfiguration(timeline.language, configuration, {
        ...options.print,
        lit,
        changed: changed ? changedNames(justification) : [],
      }),
      rules: names.length > options.rules ? [names[0]!, '…', ...names.slice(2 - options.rules)] : names,
      span: next && spanOf(redexGoal(next).term.origin),
    };
    yield [row, justification];
  }
}
