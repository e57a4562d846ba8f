import type { Requirement } from '../rules/language';
import type { Grammar } from '../syntax/grammar';
import { quote } from '../syntax/problem';
import { isFinal, isValue } from '../syntax/term';
import { plainText } from '../syntax/text';
import { answerTo, type Ask, attemptsOf, type CompiledRule, Goal, type Stage } from './goal';
import { conclude, Machine } from './machine';
import { quoteTerm } from './print-judgment';
import { candidatesFor } from './semantics';

/** What came of trying one rule on a goal. */
export interface Trial {
  readonly rule: CompiledRule;
  /** A copy of the goal, answered by this rule if it applies. */
  readonly goal: Goal;
  /** `requirement` is null where the conclusion is what does not fit. `why` follows the rule's name in a sentence. */
  readonly failure: { readonly requirement: Requirement | null; readonly why: string } | null;
}

function answer(grammar: Grammar, goal: Goal, ask: Ask, fuel?: number): Goal {
  const known = answerTo(goal, ask.key);
  if (known) return known;
  const [store, output] = [ask.store?.(goal) ?? goal.store, ask.output?.(goal) ?? goal.output];
  return (goal.last = new Machine(grammar).solve(
    new Goal(ask, ask.term(goal), store, output, null, goal.last),
    undefined,
    fuel,
  ));
}

function whyNoAnswer(grammar: Grammar, premise: Goal): string {
  const { term, ask } = premise;
  if (ask.relation.kind !== 'small') return `${quoteTerm(term)} has no derivation`;
  if (isValue(grammar, term)) return `${quoteTerm(term)} is a value, and takes no step`;
  return `${quoteTerm(term)} takes no step`;
}

/** Tries the rule that begins at `first` alone. Premises that `original` has already asked are not derived again. */
export function tryRule(grammar: Grammar, original: Goal, first: Stage, fuel?: number): Trial {
  const { rule } = first;
  const goal = original.copy();
  for (let stage: Stage | null = first; stage; stage = stage.ask?.next ?? null) {
    const failed = stage.checks.find(({ test }) => !test(goal));
    if (failed) return { rule, goal, failure: { requirement: failed.requirement, why: failed.why(goal) } };
    const premise = stage.ask && answer(grammar, goal, stage.ask, fuel);
    if (premise && !premise.rule) {
      const requirement = stage.ask!.judgment!;
      return {
        rule,
        goal,
        failure: {
          requirement,
          why: `needs ${quote(plainText(requirement.text))}, but ${whyNoAnswer(grammar, premise)}`,
        },
      };
    }
  }
  conclude(goal, rule);
  return { rule, goal, failure: null };
}

export const tryAllRules = (grammar: Grammar, goal: Goal): Trial[] =>
  candidatesFor(goal).map((first) => tryRule(grammar, goal, first));

/** Whether `goal` failed only because its term has nothing left to do. */
export const isAtRest = (grammar: Grammar, goal: Goal): boolean =>
  goal.rule === null && goal.ask.relation.kind === 'small' && isFinal(grammar, goal.term);

/** The innermost goal that is to blame for the failure of `root`. */
export function culpritOf(grammar: Grammar, root: Goal): Goal {
  for (let goal = root; ;) {
    const inner = attemptsOf(goal).find((child) => child.rule === null && !isAtRest(grammar, child));
    if (!inner) return goal;
    goal = inner;
  }
}

export function whyStuck(grammar: Grammar, culprit: Goal): string {
  const near = tryAllRules(grammar, culprit).map(({ rule, failure }) => ` ${rule.rule.name} ${failure?.why}.`);
  if (near.length > 0) return `No rule applies to ${quoteTerm(culprit.term)}.${near.join('')}`;
  return `No rule applies to ${quoteTerm(culprit.term)}: the language has no ${culprit.ask.relation.arrow} rule for a term of this form.`;
}
