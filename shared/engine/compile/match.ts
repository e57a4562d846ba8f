import { sortOfMetavariable } from '../../rules/sorts';
import { META, NUMERAL, type SortSet } from '../../syntax/grammar';
import { printTerm } from '../../syntax/printer';
import { quote } from '../../syntax/problem';
import { sameTerm, type Term } from '../../syntax/term';
import type { Goal, Reader } from '../run/goal';
import { quoteTerm } from '../print-judgment';
import type { Operand, Scope } from './scope';

export const SUBJECT: Operand<Term> = { key: 'term', read: (goal) => goal.term, path: [] };

/** A pattern with `…` for each metavariable. */
const quoteForm = (pattern: Term): string =>
  quote(
    printTerm(pattern, { bare: true })
      .map(({ text, style }) => (style === 'meta' ? '…' : text))
      .join(''),
  );

function child(place: Operand<Term>, index: number): Operand<Term> {
  const { read } = place;
  return {
    key: `${place.key}.${index}`,
    read: place === SUBJECT ? (goal) => goal.term.args[index]! : (goal) => read(goal).args[index]!,
    path: place.path && [...place.path, index],
  };
}

/**
 * Compiles the checks that the term at `place` fits `pattern`, and binds the pattern's metavariables.
 * `known` holds the sorts that the term is sure to be of. `gives` words a mismatch.
 */
export function match(
  scope: Scope,
  pattern: Term,
  place: Operand<Term>,
  known: SortSet,
  gives: (term: Term, wanted: string, goal: Goal) => string,
): void {
  const { read } = place;
  const { ctor, atom } = pattern;
  const argument = place.path?.length === 1 ? place.path[0] : undefined;
  if (ctor === META) {
    const earlier = scope.terms.get(String(atom));
    if (earlier) {
      return scope.check(
        (goal) => sameTerm(read(goal), earlier.read(goal)),
        (goal) => gives(read(goal), quoteTerm(earlier.read(goal)), goal),
      );
    }
    const { bit, description } = sortOfMetavariable(scope.grammar, pattern);
    const guard = argument === undefined ? undefined : { argument, sorts: bit, ctor: null };
    const answer = place.resultOf && { sorts: bit };
    if (!(known & bit))
      scope.check(
        (goal) => (read(goal).sorts & bit) !== 0,
        (goal) => gives(read(goal), description, goal),
        { guard, answer },
      );
    return scope.bind(scope.terms, String(atom), place);
  }
  const why: Reader<string> = (goal) =>
    gives(read(goal), pattern.args.length > 0 ? `of the form ${quoteForm(pattern)}` : quoteTerm(pattern), goal);
  if (ctor === NUMERAL) return scope.check((goal) => read(goal).atom === atom, why);
  // Rules are indexed by the constructor of their subject, so that one needs no check.
  if (place !== SUBJECT)
    scope.check((goal) => read(goal).ctor === ctor, why, {
      guard: argument === undefined ? undefined : { argument, sorts: 0, ctor },
    });
  pattern.args.forEach((arg, index) => {
    const sure = ctor.signatures.reduce((set, { args }) => set & args[index]!.within, -1);
    match(scope, arg, child(place, index), sure, gives);
  });
  if (pattern.args.length > 0) scope.matched.push({ pattern, place });
}
