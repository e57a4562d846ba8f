import { type Language, type Mode, nameOf, type Rule } from '../../rules/language';
import { judgmentsOf, withJudgment } from '../../rules/judgments';
import { flatten } from '../../rules/grammar/sorts';
import { type Program, sameConfiguration, storeIn, variablesCell } from '../../syntax/configuration';
import { type Constructor, META, NAME, NUMERAL, sortsBuiltBy } from '../../syntax/grammar';
import { LimitReached } from '../../syntax/limits';
import { termText } from '../../syntax/printer';
import { attempt, InputError, quote } from '../../syntax/problem';
import { node, subterms, type Term } from '../../syntax/term';
import { plainText } from '../../syntax/text';
import { describeResult, endDifferently, resultOfRun } from './agreement';
import { BigRun } from '../run/big-run';
import { relationRunning, startGoal } from '../run/boundary';
import { tryRule } from '../run/explain';
import { diceFor, ProgramMaker } from './generate';
import { attemptsOf, type Goal, resultOf } from '../run/goal';
import { preorder } from '../run/justification';
import { Machine } from '../run/machine';
import { printAnswer, quoteTerm } from '../print-judgment';
import { candidatesFor, rootPremise, rootGoal } from '../compile/semantics';
import { SmallRun } from '../run/small-run';

export interface Finding {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** A program that shows it. */
  readonly example: { readonly program: string; readonly store: string } | null;
}

export interface Report {
  readonly tried: number;
  readonly findings: readonly Finding[];
}

const PROGRAMS = 4000;
const LARGEST = 14;
const NUMERALS = [0, 0, 1, 1, 2, 3, -1];
const LIMITS = { small: { maxSteps: 150, memory: 1e8 }, big: { maxSteps: 1500, memory: 1e8 } };
/** The goals that a premise may try when the run itself did not need it. */
const FUEL = 3000;
/** A program that reaches a limit is slow to try, so the search gives up after this many of the worst kind. */
const MAX_RUNAWAYS = 20;

/** Runs programs both ways, noting the rules that fire. */
class Tester {
  /** The rules that have fired, by their conclusions, which a rule keeps however the engine runs it. */
  readonly fired = new Set<Rule['conclusion']>();
  runaways = 0;

  /** The language by each of its judgments. Only the first, and those with names, are taken to agree with the other semantics. */
  private readonly variants: { language: Language; modes: readonly Mode[]; agrees: boolean }[];

  constructor(private readonly language: Language) {
    const judgments = judgmentsOf(language);
    const others = judgments.filter(({ modes }, index) =>
      modes.some((mode) => judgments.slice(0, index).some((each) => each.modes.includes(mode))),
    );
    this.variants = [
      { language, modes: ['small', 'big'], agrees: true },
      ...others.map((each) => {
        const agrees = each.modes.includes('small') && each.relations[0]!.name !== null;
        return {
          language: withJudgment(language, each),
          modes: agrees ? (['small', 'big'] as const) : each.modes,
          agrees,
        };
      }),
    ];
  }

  /** What is wrong on this program, by kind of fault. */
  faultsOf(program: Program): Map<string, string> {
    const faults = new Map<string, string>();
    for (const variant of this.variants) this.run(variant, program, faults);
    return faults;
  }

  private run(
    { language, modes, agrees }: Tester['variants'][number],
    program: Program,
    faults: Map<string, string>,
  ): void {
    const { grammar } = language;
    const runs = (mode: Mode): boolean =>
      modes.includes(mode) && relationRunning(language, mode, program) !== undefined;
    // A program that a `start` line cannot take has no run to be at fault.
    const start = <T>(mode: Mode, make: () => T): T | null => {
      const run = runs(mode) ? attempt(make) : null;
      return run instanceof InputError ? null : run;
    };
    const small = start('small', () => new SmallRun(language, program, LIMITS.small));
    const big = start('big', () => new BigRun(language, program, LIMITS.big, false));
    const [one, other] = [small, big].map((run) => run && resultOfRun(run));
    if (agrees && one && other && endDifferently(one, other)) {
      faults.set(
        'agreement',
        `Small-step and big-step disagree: small-step ${describeResult(one)}, but big-step ${describeResult(other)}.`,
      );
    }
    if (one?.ending.outcome === 'limit' && !one.ending.resumable) this.runaways++;

    const roots =
      small && one?.ending.outcome !== 'limit'
        ? [...small.walk(1)].map(({ justification }) => justification!.rule!.unfolded ?? justification!)
        : [];
    if (big && other && ['done', 'stuck'].includes(other.ending.outcome))
      roots.push(new Machine(grammar).solve(rootGoal(big.root.premise, big.program)));
    roots.push(...modes.flatMap((mode) => startGoal(language, mode, program) ?? []));
    for (const root of roots) for (const goal of preorder(root, attemptsOf)) this.inspect(goal, faults);
  }

  private inspect(goal: Goal, faults: Map<string, string>): void {
    const { grammar } = this.language;
    if (!goal.rule) return;
    const taken = goal.rule.rule;
    const written = taken.passage ? taken.passage.standsFor : taken;
    if (written && written.name !== written.relation.arrow) this.fired.add(written.conclusion);
    const candidates = taken.isEquation ? [] : candidatesFor(goal);
    for (const first of candidates.slice(candidates.findIndex(({ rule }) => rule === goal.rule) + 1)) {
      try {
        const trial = tryRule(grammar, goal, first, FUEL);
        if (trial.failure || sameConfiguration(resultOf(trial.goal), resultOf(goal))) continue;
        const [one, other] = [goal, trial.goal].map(
          (each) => `${each.rule!.rule.name} gives ${quote(plainText(printAnswer(each, { limit: 50 })))}`,
        );
        faults.set(
          `overlap ${goal.premise.relation.kind}`,
          taken.passage || first.rule.rule.passage
            ? `${quoteTerm(goal.term)} splits into a context and a redex in two ways: ${one}, but ${other}.`
            : `Two rules give different results for ${quoteTerm(goal.term)}: ${one}, but ${other}.`,
        );
      } catch (error) {
        if (!(error instanceof LimitReached)) throw error;
      }
    }
  }
}

/** Each term that is `term` with one subterm replaced by something from within it. */
function* smaller(term: Term): Generator<Term> {
  yield* [...subterms(term)].slice(1).sort((a, b) => a.size - b.size);
  for (const [index, arg] of term.args.entries()) {
    for (const each of smaller(arg)) {
      const rebuilt = node(
        term.ctor,
        term.args.map((old, at) => (at === index ? each : old)),
      );
      if (rebuilt.sorts !== 0) yield rebuilt;
    }
  }
}

function shrink(language: Language, tester: Tester, program: Program, kind: string): Program {
  for (const term of smaller(program.term)) {
    const candidate = { ...program, term };
    if (language.grammar.programs.some(({ bit }) => term.sorts & bit) && tester.faultsOf(candidate).has(kind))
      return shrink(language, tester, candidate, kind);
  }
  return program;
}

/** Forms of term that a judgment is about, but that no rule of that kind is. */
function withoutRules(language: Language): Finding[] {
  const { grammar, forms } = language;
  const messages = forms.flatMap(({ relation, subject }) =>
    flatten(subject).flatMap((each) => {
      const ctor: Constructor =
        'ctor' in each ? each.ctor : each.kind === 'name' || each.kind === 'location' ? NAME : NUMERAL;
      const sorts = sortsBuiltBy(grammar, ctor);
      // Under substitution, no variable is left to take a step.
      const isReplaced = grammar.hasBinders && relation.kind === 'small' && ctor === NAME;
      const isFinal = language.boundaries.some(
        (line) =>
          line.kind === 'final' &&
          line.of === relation &&
          [ctor, META].includes(line.rule.cases[0]!.conclusion.inputs.term.ctor),
      );
      if (
        // A judgment such as `e val` is meant to fail on most terms.
        relation.givesNothing ||
        isReplaced ||
        isFinal ||
        rootPremise(language, relation).rules[ctor.id] ||
        (relation.kind === 'small' && (sorts & grammar.values || grammar.finals.includes(ctor)))
      )
        return [];
      const args = each.kind === 'node' ? each.args.map(({ name }) => name) : [];
      const written = ctor.items
        .map(({ token, spaceBefore }) => (spaceBefore ? ' ' : '') + (token ?? args.shift()))
        .join('');
      return `There is no ${relation.kind === 'side' ? nameOf(relation) : `${relation.kind}-step`} rule for ${written ? quote(written) : ctor === NAME ? 'a variable' : 'a numeral'}.`;
    }),
  );
  return [...new Set(messages)].map((message) => ({ severity: 'error', message, example: null }));
}

/** Looks for faults in a language's rules by running generated programs, smallest first. It yields after each, so that it can be paced. */
export function* check(language: Language, seed = 1): Generator<void, Report> {
  const { grammar } = language;
  const tester = new Tester(language);
  const maker = new ProgramMaker(grammar, diceFor(seed), NUMERALS);
  const found = new Map<string, Program>();
  const tried = new Set<string>();
  for (
    let count = 0;
    count < PROGRAMS * (tester.fired.size < language.allRules.length ? 2 : 1) && tester.runaways < MAX_RUNAWAYS;
    count++
  ) {
    // Two programs in three are of the first sort, which is the one that holds the others.
    const sort = grammar.programs[count % 3 === 0 ? (count / 3) % grammar.programs.length : 0]!;
    // While some rule has not fired, as many programs again are tried, each of a few productions.
    const program = maker.program(
      sort,
      1 + Math.floor(LARGEST * ((count % PROGRAMS) / PROGRAMS) ** 0.7),
      count >= PROGRAMS,
    );
    const key = `${termText(program.term)} ${program.state.map((value) => value?.hash).join()}`;
    if (tried.has(key)) continue;
    tried.add(key);
    for (const kind of tester.faultsOf(program).keys()) {
      if (program.term.size < (found.get(kind)?.term.size ?? Infinity))
        found.set(kind, shrink(language, tester, program, kind));
    }
    yield;
  }

  const errors = [...found].map(([kind, program]): Finding => {
    const variables = storeIn(program.state, variablesCell(grammar));
    const store = variables?.count ? termText(variables) : '';
    return {
      severity: 'error',
      message: tester.faultsOf(program).get(kind)!,
      example: { program: termText(program.term), store },
    };
  });
  const warn = (message: string): Finding => ({ severity: 'warning', message, example: null });
  const warnings = language.allRules
    .filter((rule) => !tester.fired.has(rule.conclusion))
    .map(({ name }) => warn(`${name} never fired.`));
  if (tester.runaways >= MAX_RUNAWAYS)
    warnings.unshift(
      warn('The search stopped early: on many programs a rule recurs for ever, or the term outgrows the engine.'),
    );
  return { tried: tried.size, findings: [...errors, ...withoutRules(language), ...warnings] };
}
