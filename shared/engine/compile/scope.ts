import type { Requirement } from '../../rules/language';
import type { Grammar, SortSet } from '../../syntax/grammar';
import type { Output } from '../../syntax/output';
import { quote } from '../../syntax/problem';
import type { Store } from '../../syntax/store';
import type { Path, Term } from '../../syntax/term';
import { piece, plainText, type Text } from '../../syntax/text';
import type { Premise, Binding, Check, Goal, Reader } from '../run/goal';
import { printValue } from '../print-judgment';

/** Where a value comes from. Operands with the same key hold the same value, even in different rules. */
export interface Operand<T> {
  readonly key: string;
  readonly read: Reader<T>;
  /** For a part of the conclusion's term: the way down to it. */
  readonly path?: Path;
  /** Set for the goal's own store or output. */
  readonly own?: true;
  /** For the result of a premise: that premise. */
  readonly resultOf?: Premise;
}

/** `text` with each metavariable that has a value replaced by it. */
export function substitute(
  grammar: Grammar,
  text: Text,
  goal: Goal,
  bindings: readonly Binding[],
  operators: ReadonlyMap<string, string>,
): Text {
  return text.flatMap((each) => {
    if (each.style !== 'meta') return each;
    const value = bindings.find(({ name }) => name === each.text)?.read(goal);
    if (value) return printValue(grammar, value, { limit: 40, bare: true });
    return operators.has(each.text) ? piece(operators.get(each.text)!) : each;
  });
}

/** What is known at one point in the compiling of a rule. */
export class Scope {
  readonly terms = new Map<string, Operand<Term>>();
  readonly stores = new Map<string, Operand<Store>>();
  readonly outputs = new Map<string, Operand<Output>>();
  /** Patterns that have been matched, so that building one again can reuse what it matched. */
  readonly matched: { readonly pattern: Term; readonly place: Operand<Term> }[] = [];
  readonly bindings: Binding[] = [];
  requirement: Requirement | null = null;
  ofSubject = true;
  private checks: Check[] = [];
  private locals = 0;

  constructor(
    readonly grammar: Grammar,
    private readonly operators: ReadonlyMap<string, string>,
  ) {}

  bind<T extends Term | Store | Output>(table: Map<string, Operand<T>>, name: string, place: Operand<T>): void {
    table.set(name, place);
    this.bindings.push({ name, read: place.read });
  }

  /** Adds a check. `why` says what is the case where it fails. */
  check(test: Reader<boolean>, why: Reader<string>, { guard, answer }: Pick<Check, 'guard' | 'answer'> = {}): void {
    const { requirement, ofSubject } = this;
    this.checks.push({ test, why, bound: this.bindings.length, requirement, ofSubject, guard, answer });
  }

  /** The current requirement with the values known so far put in. */
  worked(): Reader<string> {
    const [text, known] = [this.requirement?.text ?? [], [...this.bindings]];
    return (goal) => quote(plainText(substitute(this.grammar, text, goal, known, this.operators)));
  }

  /** Works out `compute` once, as a check that fails unless it gives a term of one of `sorts`, and keeps the value. */
  keep(key: string, compute: Reader<Term | null>, sorts: SortSet, why: Reader<string>): Operand<Term> {
    const slot = this.locals++;
    const test = (goal: Goal): boolean => {
      const value = compute(goal);
      if (value === null || (value.sorts & sorts) === 0) return false;
      if (slot === 0) goal.local = value;
      else (goal.locals ??= [])[slot] = value;
      return true;
    };
    this.check(test, why);
    return { key, read: slot === 0 ? (goal) => goal.local! : (goal) => goal.locals![slot]! };
  }

  /** The checks added since the last call. */
  takeChecks(): Check[] {
    const taken = this.checks;
    this.checks = [];
    return taken;
  }
}
