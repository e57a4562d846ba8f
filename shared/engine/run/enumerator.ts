import type { Language } from '../../rules/language';
import { sameConfiguration } from '../../syntax/configuration';
import { LimitReached } from '../../syntax/limits';
import { grouped } from '../../syntax/problem';
import { Goal, type Instruction, type Premise } from './goal';
import { conclude, Machine, MAX_GOALS_PER_STEP, onward, passesGuards } from './machine';
import { meter } from './meter';

/** This search uses the call stack, so its depth is bounded. */
const MAX_DEPTH = 1000;

/** The premises that the rules of one goal have asked, so that the others find the answers waiting. */
interface Asked {
  readonly question: Goal;
  readonly answers: readonly Goal[];
  readonly next: Asked | null;
}

export const passes = (instruction: Instruction, goal: Goal): boolean =>
  passesGuards(instruction, goal.term) && (instruction.test === null || instruction.test(goal));

export const questionOf = (premise: Premise, goal: Goal): Goal =>
  new Goal(
    premise,
    premise.argument >= 0 ? goal.term.args[premise.argument]! : premise.term(goal),
    premise.state === null ? goal.state : premise.state(goal),
    null,
    null,
  );

/** A goal like `goal` that has `answer` for `premise`. Null if its rule cannot use that answer. */
export function withAnswer(goal: Goal, premise: Premise, answer: Goal): Goal | null {
  if (onward(premise, answer, goal) !== premise.next) return null;
  const next = goal.fork();
  next.last =
    answer.previous === goal.last && answer.premise.key === premise.key ? answer : answer.fork(premise, goal.last);
  return next;
}

/**
 * Finds every derivation of a goal that has only finitely many, as a small step has. They come in the order of the rules.
 * The derivations share their parts, and no goal in them knows its parent.
 */
export class Enumerator {
  private readonly machine: Machine;
  private asked: Asked | null = null;
  private fuel = 0;

  constructor(language: Language) {
    this.machine = new Machine(language.grammar);
  }

  derivations(question: Goal): readonly Goal[] {
    this.fuel = MAX_GOALS_PER_STEP;
    return this.all(question, 0);
  }

  private all(question: Goal, depth: number): Goal[] {
    const { premise, term } = question;
    if (!premise.branches) return this.machine.solve(question).rule ? [question] : [];
    if (depth > MAX_DEPTH)
      throw new LimitReached(
        `With choice, a step may pass through at most ${grouped(MAX_DEPTH)} rules. The term is too deep, or a rule recurs for ever.`,
      );
    const found: Goal[] = [];
    const outer = this.asked;
    this.asked = null;
    for (let first = premise.rules[term.ctor.id] ?? null; first !== null; first = first.otherwise)
      this.follow(first, question, true, found, depth);
    this.asked = outer;
    return found;
  }

  /** Follows one rule from `instruction` on, with every answer to each premise. `goal` is `shared` until it has been forked. */
  private follow(instruction: Instruction, goal: Goal, shared: boolean, found: Goal[], depth: number): void {
    if (!passes(instruction, goal)) return;
    meter.work++;
    if (--this.fuel < 0)
      throw new LimitReached(`One step has more than ${grouped(MAX_GOALS_PER_STEP)} premises among its choices.`);
    const { premise } = instruction;
    if (premise === null) {
      const done = shared ? goal.fork() : goal;
      conclude(done, instruction.rule);
      found.push(done);
      return;
    }
    const question = questionOf(premise, goal);
    const answers = this.answersTo(question, depth);
    // A negated premise is answered by its own failure.
    const usable = !premise.negated ? answers : answers.length === 0 ? [question] : [];
    for (let index = 0; index < usable.length; index++) {
      const next = withAnswer(goal, premise, usable[index]!);
      if (next !== null) this.follow(premise.next!, next, false, found, depth);
    }
  }

  private answersTo(question: Goal, depth: number): readonly Goal[] {
    for (let each = this.asked; each !== null; each = each.next)
      if (each.question.premise.key === question.premise.key && sameConfiguration(each.question, question))
        return each.answers;
    const answers = this.all(question, depth + 1);
    this.asked = { question, answers, next: this.asked };
    return answers;
  }
}
