import {
  type Condition,
  type Definition,
  isPremise,
  type Judgment,
  type Relation,
  type Rule,
  type RuleCase,
  type Side,
} from '../../rules/language';
import { sortOfMetavariable } from '../../rules/sorts';
import { type Grammar, META } from '../../syntax/grammar';
import type { Output } from '../../syntax/output';
import { quote } from '../../syntax/problem';
import type { Store } from '../../syntax/store';
import { type Path, sameTerm, type Term } from '../../syntax/term';
import { plainText } from '../../syntax/text';
import { buildComparison, buildOutput, buildStore, buildTerm } from './build';
import { contextOf } from './congruence';
import {
  answerTo,
  type Premise,
  type Check,
  type CompiledRule,
  type Goal,
  type GuardChain,
  type Reader,
  type Instruction,
} from '../run/goal';
import { match, SUBJECT } from './match';
import { judgmentText, printValue, quoteTerm } from '../print-judgment';
import { type Operand, Scope } from './scope';

/** What the rules of one language share while they are compiled. */
export interface Linker {
  readonly grammar: Grammar;
  rulesOf(relation: Relation): Premise['rules'];
  /** The same number for the same text. */
  keyOf(text: string): number;
}

const OWN_STORE: Operand<Store> = { key: 'store', own: true, read: (goal) => goal.store! };
const OWN_OUTPUT: Operand<Output> = { key: 'output', own: true, read: (goal) => goal.output! };

function matchState(scope: Scope, side: Side, store: Operand<Store>, output: Operand<Output>): void {
  function same<T extends Store | Output>(found: Operand<T>, wanted: Operand<T>, equal: (a: T, b: T) => boolean): void {
    const show = ({ read }: Operand<T>, goal: Goal): string =>
      quote(plainText(printValue(scope.grammar, read(goal), { limit: 60 })));
    const answer = found.resultOf && wanted.key === OWN_STORE.key ? { sameStore: true } : undefined;
    scope.check(
      (goal) => equal(found.read(goal), wanted.read(goal)),
      (goal) => `${show(found, goal)} is not ${show(wanted, goal)}`,
      { answer },
    );
  }
  if (side.store?.kind === 'variable' && !scope.stores.has(side.store.name))
    scope.bind(scope.stores, side.store.name, store);
  else if (side.store) same(store, buildStore(scope, side.store), (a, b) => a.equals(b));
  if (side.output?.kind === 'variable' && !scope.outputs.has(side.output.name))
    scope.bind(scope.outputs, side.output.name, output);
  else if (side.output) same(output, buildOutput(scope, side.output), (a, b) => a.equals(b));
}

/** The question at the root of a search. A premise is assigned onto one, since a spread would give it another layout in memory. */
export function blankPremise(relation: Relation, rules: Premise['rules']): Premise {
  return {
    relation,
    rules,
    key: -1,
    term: SUBJECT.read,
    argument: -1,
    store: null,
    output: null,
    judgment: null,
    path: [],
    resultPath: null,
    shape: -1,
    sorts: 0,
    sameStore: false,
    next: null,
    otherwise: null,
  };
}

function compilePremise(scope: Scope, judgment: Judgment, linker: Linker): Premise {
  const { left, form } = judgment;
  const term = buildTerm(scope, left.term!);
  const store = left.store ? buildStore(scope, left.store) : OWN_STORE;
  const output = left.output ? buildOutput(scope, left.output) : OWN_OUTPUT;
  return Object.assign(blankPremise(form.relation, linker.rulesOf(form.relation)), {
    key: linker.keyOf(`${form.relation.id} ${term.key} ${store.key} ${output.key}`),
    term: term.read,
    argument: term.path?.length === 1 ? term.path[0]! : -1,
    store: store === OWN_STORE ? null : store.read,
    output: output === OWN_OUTPUT ? null : output.read,
    judgment,
    path: term.path ?? null,
  });
}

function matchAnswer(scope: Scope, { form, right }: Judgment, premise: Premise, linker: Linker): void {
  const { key } = premise;
  const shape = linker.keyOf(form.right.key);
  const but: Reader<string> = (goal) =>
    `its premise comes out as ${quote(judgmentText(scope.grammar, answerTo(goal, key)!, { limit: 30 }))}`;
  scope.check((goal) => answerTo(goal, key)!.rule!.shape === shape, but, { answer: { shape } });
  const term: Operand<Term> = { key: `${key}:term`, read: (goal) => answerTo(goal, key)!.toTerm!, resultOf: premise };
  if (right.term?.kind === 'pattern')
    match(scope, right.term.term, term, 0, (found, wanted, goal) => {
      const { term: asked, toTerm } = answerTo(goal, key)!;
      const which = found === toTerm ? 'which' : `and ${quoteTerm(found)}`;
      return sameTerm(asked, found)
        ? `${quoteTerm(found)} is not ${wanted}`
        : `${quoteTerm(asked)} gives ${quoteTerm(toTerm!)}, ${which} is not ${wanted}`;
    });
  matchState(
    scope,
    right,
    { key: `${key}:store`, read: (goal) => answerTo(goal, key)!.toStore!, resultOf: premise },
    { key: `${key}:output`, read: (goal) => answerTo(goal, key)!.toOutput!, resultOf: premise },
  );
  if (right.term && right.term.kind !== 'pattern') {
    const wanted = buildTerm(scope, right.term).read;
    scope.check((goal) => sameTerm(term.read(goal), wanted(goal)), but);
  }
}

function compileCondition(scope: Scope, condition: Condition | Definition): void {
  if (condition.kind === 'condition') {
    const worked = scope.worked();
    return scope.check(
      buildComparison(scope, condition.operator, condition.left, condition.right).read,
      (goal) => `its side condition ${worked(goal)} is false`,
    );
  }
  const { key, read } = buildTerm(scope, condition.value);
  const { bit, description } = sortOfMetavariable(scope.grammar, condition.name);
  scope.bind(
    scope.terms,
    String(condition.name.atom),
    scope.keep(key, read, bit, (goal) => `${quoteTerm(read(goal))} is not ${description}`),
  );
}

/** Notes where each premise's result lies within the conclusion's. */
function traceResults(scope: Scope, pattern: Term, path: Path): void {
  const premise = pattern.ctor === META ? scope.terms.get(String(pattern.atom))?.resultOf : undefined;
  if (premise) premise.resultPath ??= path;
  pattern.args.forEach((arg, index) => traceResults(scope, arg, [...path, index]));
}

function all(checks: readonly Check[]): Reader<boolean> | null {
  const [first, ...others] = checks.map(({ test }) => test);
  return first ? others.reduce((earlier, test) => (goal) => earlier(goal) && test(goal), first) : null;
}

/** Compiles one case of a rule, and gives its first instruction. Where it does not apply, the machine goes to `otherwise`. */
export function compileRule(rule: Rule, source: RuleCase, otherwise: Instruction | null, linker: Linker): Instruction {
  const { left, right, form } = source.conclusion;
  const scope = new Scope(linker.grammar, source.operators);
  const subject = left.term?.kind === 'pattern' ? left.term.term : null;
  if (subject) match(scope, subject, SUBJECT, 0, (found, wanted) => `${quoteTerm(found)} is not ${wanted}`);
  matchState(scope, left, OWN_STORE, OWN_OUTPUT);
  scope.ofSubject = false;

  const parts: { checks: Check[]; premise: Premise | null }[] = [];
  for (const requirement of source.requirements) {
    scope.requirement = requirement;
    if (requirement.kind !== 'judgment') {
      compileCondition(scope, requirement);
      continue;
    }
    const premise = compilePremise(scope, requirement, linker);
    parts.push({ checks: scope.takeChecks(), premise });
    matchAnswer(scope, requirement, premise, linker);
  }

  scope.requirement = null;
  const result = right.term?.kind === 'pattern' ? right.term.term : null;
  if (result) traceResults(scope, result, []);
  const premises = parts.flatMap(({ premise }) => (premise && isPremise(premise.judgment!) ? [premise] : []));
  const inner = premises.findLast(({ relation }) => relation.kind === 'small') ?? null;
  const term = right.term && buildTerm(scope, right.term, result?.ctor === subject?.ctor);
  const store = right.store && buildStore(scope, right.store);
  const output = right.output && buildOutput(scope, right.output);
  parts.push({ checks: scope.takeChecks(), premise: null });
  const [first, last] = parts;
  const compiled: CompiledRule = {
    rule,
    source,
    shape: linker.keyOf(form.right.key),
    premises,
    inner,
    bindings: scope.bindings,
    term: term?.read ?? null,
    store: store?.read ?? null,
    keepsStore: store === OWN_STORE,
    output: output?.read ?? null,
    context:
      first?.premise && last?.premise === null && subject && result
        ? contextOf(scope, {
            premise: first.premise,
            before: first.checks,
            after: last.checks,
            subject,
            result,
            store,
            output,
          })
        : null,
  };

  return parts.reduceRight<Instruction | null>((next, { checks, premise }, index) => {
    if (premise) Object.assign(premise, { next, otherwise }, ...parts[index + 1]!.checks.map(({ answer }) => answer));
    const guards = checks.reduceRight<GuardChain | null>(
      (next, { guard }) => (guard ? { argument: guard.argument, sorts: guard.sorts, ctor: guard.ctor, next } : next),
      null,
    );
    return {
      rule: compiled,
      checks,
      guards,
      test: all(checks.filter(({ answer, guard }) => !answer && !guard)),
      premise,
      otherwise,
    };
  }, null)!;
}
