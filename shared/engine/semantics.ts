import type { Language, Relation, RuleCase } from '../rules/language';
import { sortOfMetavariable } from '../rules/sorts';
import { type Constructor, type Grammar, META, NAME, NUMERAL } from '../syntax/grammar';
import type { Program } from '../syntax/configuration';
import { blankAsk, compileRule, type Linker } from './compile-rule';
import { type Ask, Goal, type Stage } from './goal';

function mayMatch(grammar: Grammar, { conclusion }: RuleCase, ctor: Constructor): boolean {
  const { term } = conclusion.left;
  if (term?.kind !== 'pattern') return false;
  if (term.term.ctor !== META) return term.term.ctor === ctor;
  const own = ctor === NUMERAL ? grammar.naturalSorts : ctor === NAME ? grammar.nameSorts : 0;
  return (
    (ctor.signatures.reduce((set, { result }) => set | result, own) & sortOfMetavariable(grammar, term.term).bit) !== 0
  );
}

/** For each relation, the question that a run begins with. It leads to all the compiled rules. */
function compile({ grammar, forms, rules }: Language): Map<Relation, Ask> {
  const tables = new Map(forms.map(({ relation }) => [relation, grammar.constructors.map((): Stage | null => null)]));
  const keys = new Map<string, number>();
  const linker: Linker = {
    grammar,
    rulesOf: (relation) => tables.get(relation)!,
    keyOf: (question) => keys.get(question) ?? keys.set(question, keys.size).size - 1,
  };
  for (const rule of [...rules].reverse()) {
    for (const source of [...rule.cases].reverse()) {
      const table = tables.get(source.conclusion.form.relation)!;
      for (const ctor of grammar.constructors.filter((each) => mayMatch(grammar, source, each))) {
        table[ctor.id] = compileRule(rule, source, table[ctor.id] ?? null, linker);
      }
    }
  }
  return new Map([...tables].map(([relation, table]) => [relation, blankAsk(relation, table)]));
}

const compiled = new WeakMap<Language, Map<Relation, Ask>>();

export function rootAsk(language: Language, relation: Relation): Ask {
  if (!compiled.has(language)) compiled.set(language, compile(language));
  return compiled.get(language)!.get(relation)!;
}

export const rootGoal = (ask: Ask, { term, store, output }: Program): Goal =>
  new Goal(ask, term, store, output, null, null);

/** The first stage of each rule that is about terms built as `goal`'s is, in file order. */
export function candidatesFor(goal: Goal): Stage[] {
  const stages = [];
  for (let stage = goal.ask.rules[goal.term.ctor.id]; stage; stage = stage.otherwise) stages.push(stage);
  return stages;
}
