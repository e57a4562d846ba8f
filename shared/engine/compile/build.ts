import type { Comparison, OutputExpression, StoreExpression, TermExpression } from '../../rules/language';
import { type Constructor, META, NUMERAL } from '../../syntax/grammar';
import type { Int } from '../../syntax/integer';
import { Output } from '../../syntax/output';
import type { Store } from '../../syntax/store';
import { node, numeral, sameTerm, type Term } from '../../syntax/term';
import { ARITHMETIC, COMPARISONS } from './builtins';
import type { Reader } from '../run/goal';
import { SUBJECT } from './match';
import type { Operand, Scope } from './scope';

/* Compiles what a rule builds or computes. Whatever can fail becomes a check first, so the readers here never do. */

function buildNode(ctor: Constructor, args: readonly Reader<Term>[], inherits: boolean): Reader<Term> {
  // With one signature the sort is settled by the check of the rule file.
  const sorts = ctor.signatures.length === 1 ? ctor.signatures[0]!.result : undefined;
  const [a, b, c] = args;
  let read: Reader<Term[]> = (goal) => args.map((arg) => arg(goal));
  if (args.length === 1) read = (goal) => [a!(goal)];
  if (args.length === 2) read = (goal) => [a!(goal), b!(goal)];
  if (args.length === 3) read = (goal) => [a!(goal), b!(goal), c!(goal)];
  return (goal) => node(ctor, read(goal), inherits ? goal.term.origin : goal.term.origin.bare, sorts);
}

/** A new node takes the place in the source of the goal's term. If it `inherits`, it is that term rewritten, and keeps its brackets too. */
function buildPattern(scope: Scope, pattern: Term, inherits: boolean): Operand<Term> {
  if (pattern.ctor === META) return scope.terms.get(String(pattern.atom))!;
  const matched = scope.matched.find((each) => sameTerm(each.pattern, pattern));
  if (matched) return matched.place;
  if (pattern.args.length === 0) {
    return {
      key: pattern.ctor === NUMERAL ? String(pattern.atom) : `#${pattern.ctor.id}`,
      read: (goal) => pattern.at(goal.term.origin.bare),
    };
  }
  const args = pattern.args.map((arg) => buildPattern(scope, arg, false));
  return {
    key: `#${pattern.ctor.id}(${args.map(({ key }) => key).join()})`,
    read: buildNode(
      pattern.ctor,
      args.map(({ read }) => read),
      inherits,
    ),
  };
}

function buildInteger(scope: Scope, expression: TermExpression): Operand<Int> {
  if (expression.kind === 'integer') return { key: String(expression.value), read: () => expression.value };
  if (expression.kind !== 'arithmetic') {
    const { key, read, path } = buildTerm(scope, expression);
    const index = path?.length === 1 ? path[0]! : -1;
    return { key, read: index < 0 ? (goal) => read(goal).atom as Int : (goal) => goal.term.args[index]!.atom as Int };
  }
  const { operator } = expression;
  const [left, right] = [buildInteger(scope, expression.left), buildInteger(scope, expression.right)];
  if (operator === '/' || operator === '%')
    scope.check(
      (goal) => right.read(goal) !== 0,
      () => 'there is no division by zero',
    );
  const [operation, a, b] = [ARITHMETIC[operator], left.read, right.read];
  return { key: `(${left.key}${operator}${right.key})`, read: (goal) => operation(a(goal), b(goal)) };
}

export function buildComparison(
  scope: Scope,
  operator: Comparison,
  left: TermExpression,
  right: TermExpression,
): Operand<boolean> {
  if (operator === '=' || operator === '!=') {
    const [a, b] = [buildTerm(scope, left), buildTerm(scope, right)];
    return {
      key: `(${a.key}${operator}${b.key})`,
      read: (goal) => sameTerm(a.read(goal), b.read(goal)) === (operator === '='),
    };
  }
  const [a, b, compare] = [buildInteger(scope, left), buildInteger(scope, right), COMPARISONS[operator]];
  return { key: `(${a.key}${operator}${b.key})`, read: (goal) => compare(a.read(goal), b.read(goal)) };
}

export function buildTerm(scope: Scope, expression: TermExpression, inherits = false): Operand<Term> {
  const { grammar } = scope;
  switch (expression.kind) {
    case 'pattern':
      return buildPattern(scope, expression.term, inherits);
    case 'lookup': {
      const [store, name] = [buildStore(scope, expression.store), buildPattern(scope, expression.name, false)];
      const unset = grammar.store!.fallback === null ? undefined : numeral(grammar, grammar.store!.fallback);
      const fetch = (from: Store, { atom }: Term, { origin }: Term): Term | null =>
        (from.get(atom) ?? unset)?.at(origin.bare) ?? null;
      return scope.keep(
        `${store.key}[${name.key}]`,
        store.own && name === SUBJECT
          ? (goal) => fetch(goal.store!, goal.term, goal.term)
          : (goal) => fetch(store.read(goal), name.read(goal), goal.term),
        grammar.store!.values.bit,
        (goal) => `${name.read(goal).atom} has no value`,
      );
    }
    case 'comparison': {
      const { key, read } = buildComparison(scope, expression.operator, expression.left, expression.right);
      const [yes, no] = [node(grammar.truth!.yes, []), node(grammar.truth!.no, [])];
      return { key, read: (goal) => (read(goal) ? yes : no).at(goal.term.origin.bare) };
    }
    default: {
      const { key, read } = buildInteger(scope, expression);
      return { key, read: (goal) => numeral(grammar, read(goal), goal.term.origin.bare) };
    }
  }
}

export function buildStore(scope: Scope, expression: StoreExpression): Operand<Store> {
  if (expression.kind === 'variable') return scope.stores.get(expression.name)!;
  const [store, name, value] = [
    buildStore(scope, expression.store),
    buildPattern(scope, expression.name, false),
    buildTerm(scope, expression.value),
  ];
  // Each write stores a fresh copy, so that a write shows even where the value stays the same.
  return {
    key: `${store.key}[${name.key}:${value.key}]`,
    read: (goal) => store.read(goal).set(name.read(goal), value.read(goal).at(goal.term.origin.bare)),
  };
}

export function buildOutput(scope: Scope, expression: OutputExpression): Operand<Output> {
  if (expression.kind === 'variable') return scope.outputs.get(expression.name)!;
  if (expression.kind === 'list') {
    const items = expression.items.map((item) => buildTerm(scope, item));
    return {
      key: `[${items.map(({ key }) => key).join()}]`,
      read: (goal) => Output.of(items.map(({ read }) => read(goal))),
    };
  }
  const [left, right] = [buildOutput(scope, expression.left), buildOutput(scope, expression.right)];
  return { key: `(${left.key}@${right.key})`, read: (goal) => left.read(goal).append(right.read(goal)) };
}
