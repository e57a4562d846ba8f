import { META } from '../../syntax/grammar';
import type { Output } from '../../syntax/output';
import type { Store } from '../../syntax/store';
import type { Term } from '../../syntax/term';
import type { Premise, Check, CompiledRule } from '../run/goal';
import type { Operand, Scope } from './scope';

/** A compiled rule's one premise, its checks before and after that, and what it concludes. */
interface Parts {
  readonly premise: Premise;
  readonly before: readonly Check[];
  readonly after: readonly Check[];
  readonly subject: Term;
  readonly result: Term;
  readonly store: Operand<Store> | undefined;
  readonly output: Operand<Output> | undefined;
}

/** Recognises a rule that only steps one argument in place, and asks nothing of it that is not stated as data. */
export function contextOf(
  scope: Scope,
  { premise, before, after, subject, result, store, output }: Parts,
): CompiledRule['context'] {
  const { ctor } = result;
  const inPlace = result.args.every((arg, index) => {
    const place = arg.ctor === META ? scope.terms.get(String(arg.atom)) : undefined;
    return index === premise.argument ? place?.resultOf === premise : place?.path?.join() === String(index);
  });
  const plain =
    premise.relation.kind === 'small' &&
    premise.argument >= 0 &&
    !premise.store &&
    !premise.output &&
    ctor === subject.ctor &&
    ctor.signatures.length === 1;
  const checked = before.every(({ guard }) => guard) && after.every(({ answer }) => answer);
  const passed = [store, output].every((place) => !place || place.own || place.resultOf === premise);
  if (!inPlace || !plain || !checked || !passed) return null;
  const { grammar } = scope;
  const passesState =
    (!grammar.store || store?.resultOf === premise) &&
    (!grammar.hasOutput || output?.resultOf === premise) &&
    !after.some(({ answer }) => answer?.sameStore);
  return { sorts: ctor.signatures[0]!.result, passesState };
}
