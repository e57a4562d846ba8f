import { type Associativity, type Constructor, opensLeft, opensRight, tokensOf } from '../syntax/grammar';
import { InputError, quote, type Span } from '../syntax/problem';
import type { Level } from './declarations';
import { type Metavariables, spell } from './metavariables';

interface Tier {
  readonly associativity: Associativity;
  readonly operators: Set<string>;
}

/** The declared levels, tightest first, with each anchored line put in its place. */
function tiersOf(levels: readonly Level[], metavariables: Metavariables): Tier[] {
  const tiers: Tier[] = [];
  for (const { associativity, operators, anchor } of levels) {
    const tokens = operators.flatMap(({ text }) => {
      const meaning = metavariables.get(spell(text).base);
      return meaning?.kind === 'operator' ? meaning.tokens : text;
    });
    const alike = tiers.filter((tier) => (tier.associativity === 'prefix') === (associativity === 'prefix'));
    for (const tier of alike) for (const token of tokens) tier.operators.delete(token);
    const tier = { associativity, operators: new Set(tokens) };
    if (!anchor) {
      tiers.push(tier);
      continue;
    }
    const { place, operator } = anchor;
    const beside = [...alike, ...tiers].find((each) => each.operators.has(operator.text));
    if (!beside)
      throw new InputError(`${quote(operator.text)} has no precedence yet, so nothing can go ${place} it.`, operator);
    if (place !== 'with') tiers.splice(tiers.indexOf(beside) + (place === 'below' ? 1 : 0), 0, tier);
    else if (beside.associativity === associativity) for (const token of tokens) beside.operators.add(token);
    else
      throw new InputError(
        `${quote(operator.text)} is \`${beside.associativity}\`, so what goes with it must be too.`,
        operator,
      );
  }
  return tiers;
}

/** A constructor that is still being filled in. */
export type Draft = { -readonly [Key in keyof Constructor]: Constructor[Key] };

/** `declared` says where each constructor was declared. */
export function assignPrecedence(
  declared: ReadonlyMap<Draft, Span>,
  levels: readonly Level[],
  metavariables: Metavariables,
): void {
  const drafts = [...declared.keys()];
  const tiers = tiersOf(levels, metavariables);
  const undeclared: Draft[] = [];
  for (const ctor of drafts.filter((each) => opensLeft(each) || opensRight(each))) {
    const [first = ''] = tokensOf(ctor);
    const index = tiers.findIndex(
      (tier) => tier.operators.has(first) && (tier.associativity === 'prefix') !== opensLeft(ctor),
    );
    if (index >= 0) Object.assign(ctor, { level: tiers.length - index, associativity: tiers[index]!.associativity });
    else if (!opensLeft(ctor)) undeclared.push(ctor);
    else
      throw new InputError(
        `Say how tightly ${quote(first)} binds: add a line such as \`left ${first}\` under \`precedence\`.`,
        declared.get(ctor)!,
      );
  }
  // An undeclared prefix form takes as much as can belong to its last operand, short of a list.
  for (const ctor of undeclared) {
    const wanted = ctor.signatures.reduce((set, { args }) => set | args.at(-1)!.bit, 0);
    const within = drafts.filter(
      (each) =>
        opensLeft(each) && each.associativity !== 'list' && each.signatures.some(({ result }) => result & wanted),
    );
    Object.assign(ctor, {
      level: Math.min(tiers.length + 1, ...within.map(({ level }) => level)) - 0.5,
      associativity: 'prefix',
    });
  }
}
