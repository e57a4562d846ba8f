import type { Language, Relation, RuleCase } from '../rules/language';
import { sortOfMetavariable } from '../rules/sorts';
import { type Constructor, type Grammar, META, sortsBuiltBy } from '../syntax/grammar';
import type { Program } from '../syntax/configuration';
import { blankAsk, compileRule, type Linker } from './compile-rule';
import { type Ask, Goal, type Stage } from './goal';

function mayMatch(grammar: Grammar, { conclusion }: RuleCase, ctor: Constructor): boolean {
  const { term } = conclusion.left;
  if (term?.kind !== 'pattern') return false;
  if (term.term.ctor !== META) return term.term.ctor === ctor;
  return (sortsBuiltBy(grammar, ctor) & sortOfMetavariable(grammar, term.term).bit) !== 0;
}

/** A language's rules, compiled a relation at a time as each is first needed. */
class Semantics implements Linker {
  readonly grammar: Grammar;
  private readonly roots = new Map<Relation, Ask>();
  private readonly keys = new Map<string, number>();

  constructor(private readonly language: Language) {
    this.grammar = language.grammar;
  }

  keyOf(text: string): number {
    return this.keys.get(text) ?? this.keys.set(text, this.keys.size).size - 1;
  }

  rulesOf(relation: Relation): Ask['rules'] {
    return this.rootAsk(relation).rules;
  }

  rootAsk(relation: Relation): Ask {
    const known = this.roots.get(relation);
    if (known) return known;
    const { grammar, rules } = this.language;
    // The table is known before it is filled, since rules refer to their own relation.
    const table = grammar.constructors.map((): Stage | null => null);
    this.roots.set(relation, blankAsk(relation, table));
    for (const rule of [...rules].reverse()) {
      for (const source of rule.cases.filter(({ conclusion }) => conclusion.form.relation === relation).reverse()) {
        for (const ctor of grammar.constructors.filter((each) => mayMatch(grammar, source, each))) {
          table[ctor.id] = compileRule(rule, source, table[ctor.id] ?? null, this);
        }
      }
    }
    return this.roots.get(relation)!;
  }
}

const compiled = new WeakMap<Language, Semantics>();

/** The question that a run by `relation` begins with. */
export function rootAsk(language: Language, relation: Relation): Ask {
  if (!compiled.has(language)) compiled.set(language, new Semantics(language));
  return compiled.get(language)!.rootAsk(relation);
}

export const rootGoal = (ask: Ask, { term, store, output }: Program): Goal =>
  new Goal(ask, term, store, output, null, null);

/** The first stage of each rule that is about terms built as `goal`'s is, in file order. */
export function candidatesFor(goal: Goal): Stage[] {
  const stages = [];
  for (let stage = goal.ask.rules[goal.term.ctor.id]; stage; stage = stage.otherwise) stages.push(stage);
  return stages;
}
