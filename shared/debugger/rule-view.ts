import { tryAllRules } from '../engine/explain';
import type { Goal } from '../engine/goal';
import { printValue } from '../engine/print-judgment';
import { substitute } from '../engine/scope';
import { candidatesFor } from '../engine/semantics';
import { isPremise, type Language, type Mode } from '../rules/language';
import type { Grammar } from '../syntax/grammar';
import { piece } from '../syntax/text';
import type { EndingView, LanguageView, RuleUse } from './views';

export function languageView({ id, title, grammar, notation, productions, forms, rules }: Language): LanguageView {
  const arrow = (mode: Mode): string | undefined =>
    forms.find(({ relation }) => relation.kind === mode)?.relation.arrow;
  return {
    id,
    title,
    spellings: grammar.spellings,
    notation,
    hasStore: grammar.store !== null,
    hasOutput: grammar.hasOutput,
    arrows: { small: arrow('small') ?? '→', big: arrow('big') ?? '⇓' },
    productions,
    rules: rules.map(({ name, added, relation, premises, conclusion, conditions, span }) => ({
      name,
      added,
      kind: relation.kind,
      premises,
      conclusion,
      conditions,
      span,
    })),
  };
}

/** The rule that closes `goal` with what its metavariables stand for or, until it is `closed`, the rules that might. */
export function ruleUse(grammar: Grammar, goal: Goal, closed: boolean): RuleUse {
  if (!closed || !goal.rule) {
    const copy = goal.copy();
    const fitting = candidatesFor(goal).filter(({ checks }) =>
      checks.every(({ ofSubject, test }) => !ofSubject || test(copy)),
    );
    return { rules: fitting.map(({ rule }) => rule.rule.name), closed: false, bindings: [], conditions: [] };
  }
  const { rule, source, bindings } = goal.rule;
  return {
    rules: [rule.name],
    closed,
    bindings: [
      ...bindings.map(({ name, read }) => ({
        name,
        value: printValue(grammar, read(goal), { limit: 80, bare: true }),
      })),
      ...[...source.operators].map(([name, token]) => ({ name, value: [piece(token)] })),
    ],
    conditions: source.requirements
      .filter((each) => !isPremise(each))
      .map(({ text }) => substitute(grammar, text, goal, bindings, source.operators)),
  };
}

export function nearMisses(grammar: Grammar, culprit: Goal): EndingView['near'] {
  return tryAllRules(grammar, culprit).map(({ rule, failure }) => ({
    rule: rule.rule.name,
    why: failure?.why ?? '',
    failed: failure?.requirement?.text ?? null,
  }));
}
