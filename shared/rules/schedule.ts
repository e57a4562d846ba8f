import { META } from '../syntax/grammar';
import { InputError, quote, type Span } from '../syntax/problem';
import { subterms, type Term } from '../syntax/term';
import type { Condition, Expression, Judgment, Requirement, Side } from './language';

type Use = Span & { readonly name: string };

const usesIn = (term: Term): Use[] =>
  [...subterms(term)]
    .filter(({ ctor }) => ctor === META)
    .map(({ atom, origin }) => ({ name: String(atom), from: origin.from, to: origin.to }));

function uses(expression: Expression): Use[] {
  switch (expression.kind) {
    case 'pattern':
      return usesIn(expression.term);
    case 'variable':
      return [expression];
    case 'integer':
      return [];
    case 'lookup':
      return [expression.store, ...usesIn(expression.name)];
    case 'update':
      return [...uses(expression.store), ...usesIn(expression.name), ...uses(expression.value)];
    case 'list':
      return expression.items.flatMap(uses);
    default:
      return [...uses(expression.left), ...uses(expression.right)];
  }
}

const partsOf = (side: Side): Expression[] => [side.term, side.store, side.output].filter((part) => part !== undefined);

/**
 * Orders a rule's work: premises as they are written, and each side condition as soon as it can be worked out.
 * Throws where a metavariable is used before anything gives it a value.
 */
export function schedule(
  conclusion: Judgment,
  premises: readonly (Judgment | Condition)[],
  conditions: readonly (Judgment | Condition)[],
): Requirement[] {
  const bound = new Set<string>();
  const ordered: Requirement[] = [];
  const unbound = (expressions: Expression[]): Use | undefined =>
    expressions.flatMap(uses).find(({ name }) => !bound.has(name));

  function mustBeBound(expressions: Expression[]): void {
    const use = unbound(expressions);
    if (!use) return;
    const sources = 'the left of the conclusion, the right of an earlier premise, or a side condition';
    throw new InputError(
      `${quote(use.name)} is unbound here. It must get its value from ${sources} such as \`${use.name} = …\`.`,
      use,
    );
  }
  function match(side: Side): void {
    const binds = ({ kind }: Expression): boolean => kind === 'pattern' || kind === 'variable';
    for (const { name } of partsOf(side).filter(binds).flatMap(uses)) bound.add(name);
    mustBeBound(partsOf(side));
  }
  /** The metavariable that a condition would define. One that a premise binds is compared instead. */
  function defined(each: Judgment | Condition): Term | undefined {
    if (
      each.kind !== 'condition' ||
      each.operator !== '=' ||
      each.left.kind !== 'pattern' ||
      each.left.term.ctor !== META
    )
      return undefined;
    const { term } = each.left;
    const byPremise = premises.some(
      (premise) =>
        premise.kind === 'judgment' &&
        partsOf(premise.right)
          .flatMap(uses)
          .some(({ name }) => name === term.atom),
    );
    return bound.has(String(term.atom)) || byPremise ? undefined : term;
  }
  const inputs = (each: Judgment | Condition): Expression[] =>
    each.kind === 'judgment' ? partsOf(each.left) : defined(each) ? [each.right] : [each.left, each.right];
  function take(each: Judgment | Condition): void {
    mustBeBound(inputs(each));
    const name = defined(each);
    if (each.kind === 'judgment') match(each.right);
    if (name) bound.add(String(name.atom));
    ordered.push(
      name && each.kind === 'condition'
        ? { kind: 'definition', name, value: each.right, text: each.text, from: each.from, to: each.to }
        : each,
    );
  }

  if (conclusion.left.term?.kind !== 'pattern')
    throw new InputError('A conclusion is about a term of the grammar, not a look-up.', conclusion);
  match(conclusion.left);
  const waiting = [...conditions];
  function takeReady(): void {
    for (let ready; (ready = waiting.findIndex((each) => !unbound(inputs(each)))) >= 0;)
      take(waiting.splice(ready, 1)[0]!);
  }
  for (const premise of premises) {
    takeReady();
    take(premise);
  }
  takeReady();
  waiting.forEach(take);
  mustBeBound(partsOf(conclusion.right));
  return ordered;
}
