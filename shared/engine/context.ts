import { META } from '../syntax/grammar';
import type { Output } from '../syntax/output';
import type { Store } from '../syntax/store';
import type { Term } from '../syntax/term';
import type { Ask, Check, CompiledRule } from './goal';
import type { Place, Scope } from './scope';

/** A compiled rule's one premise, its checks before and after that, and what it concludes. */
interface Parts {
  readonly ask: Ask;
  readonly before: readonly Check[];
  readonly after: readonly Check[];
  readonly subject: Term;
  readonly result: Term;
  readonly store: Place<Store> | undefined;
  readonly output: Place<Output> | undefined;
}

/** Recognises a rule that only steps one argument in place, and asks nothing of it that is not stated as data. */
export function contextOf(
  scope: Scope,
  { ask, before, after, subject, result, store, output }: Parts,
): CompiledRule['context'] {
  const { ctor } = result;
  const inPlace = result.args.every((arg, index) => {
    const place = arg.ctor === META ? scope.terms.get(String(arg.atom)) : undefined;
    return index === ask.argument ? place?.resultOf === ask : place?.path?.join() === String(index);
  });
  const plain =
    ask.relation.kind === 'small' &&
    ask.argument >= 0 &&
    !ask.store &&
    !ask.output &&
    ctor === subject.ctor &&
    ctor.signatures.length === 1;
  const checked = before.every(({ guard }) => guard) && after.every(({ answer }) => answer);
  const passed = [store, output].every((place) => !place || place.own || place.resultOf === ask);
  if (!inPlace || !plain || !checked || !passed) return null;
  const { grammar } = scope;
  const passesState =
    (!grammar.store || store?.resultOf === ask) &&
    (!grammar.hasOutput || output?.resultOf === ask) &&
    !after.some(({ answer }) => answer?.sameStore);
  return { sorts: ctor.signatures[0]!.result, passesState };
}
