import type { Configuration } from '../../syntax/configuration';
import { type Constructor, type Grammar } from '../../syntax/grammar';
import { quote } from '../../syntax/problem';
import { isValue, type Term } from '../../syntax/term';
import { plainText } from '../../syntax/text';
import type { Ending } from '../run/outcome';
import { printValue } from '../print-judgment';

/** Subterms at least this large are remembered once they are found alike, so that a long program is not read at every step. */
const WORTH_REMEMBERING = 64;

const sameTokens = (a: Constructor, b: Constructor): boolean =>
  a === b ||
  (a.kind === b.kind &&
    a.items.length === b.items.length &&
    a.items.every(({ token }, index) => token === b.items[index]!.token));

/** Compares what two runs hold, which may be in different languages: terms are alike if they are built from the same tokens. */
export class Likeness {
  private readonly known = new WeakMap<Term, Term>();
  private last: readonly [Configuration, Configuration] | null = null;

  terms(first: Term | null, second: Term | null): boolean {
    if (!first || !second) return first === second;
    const [pending, large]: [Term[], Term[]] = [[first, second], []];
    while (pending.length > 0) {
      const [b, a] = [pending.pop()!, pending.pop()!];
      if (a.size >= WORTH_REMEMBERING && this.known.get(a) === b) continue;
      if (a.atom !== b.atom || a.size !== b.size || !sameTokens(a.ctor, b.ctor)) return false;
      if (a.size >= WORTH_REMEMBERING) large.push(a, b);
      for (let index = 0; index < a.args.length; index++) pending.push(a.args[index]!, b.args[index]!);
    }
    for (let index = 0; index < large.length; index += 2) this.known.set(large[index]!, large[index + 1]!);
    return true;
  }

  /** Whether the stores and outputs are alike. Only what has changed since the last pair that were is read. */
  states(a: Configuration, b: Configuration): boolean {
    const sides = [a, b].map(({ store }, side) => {
      const before = this.last?.[side]!.store;
      return !store || store === before ? [] : before ? store.writtenSince(before) : [...store.entries()];
    });
    const length = a.output?.length ?? 0;
    if ((a.store?.size ?? 0) !== (b.store?.size ?? 0) || length !== (b.output?.length ?? 0)) return false;
    if (!sides.flat().every(([name]) => this.terms(a.store?.get(name) ?? null, b.store?.get(name) ?? null)))
      return false;
    const unchanged = this.last?.[0].output === a.output && this.last.at(1)?.output === b.output;
    const fresh = unchanged ? 0 : length - Math.min(this.last?.[0].output?.length ?? 0, length - 1);
    const theirs = b.output?.values(fresh) ?? [];
    if (!(a.output?.values(fresh) ?? []).every((value, index) => this.terms(value, theirs[index]!))) return false;
    this.last = [a, b];
    return true;
  }
}

/** How a run ended, in the language that it ran in. */
export interface Result {
  readonly grammar: Grammar;
  readonly ending: Ending;
}

export function valueOf({ grammar, ending: { outcome, configuration } }: Result): Term | null {
  return outcome === 'done' && configuration.term && isValue(grammar, configuration.term) ? configuration.term : null;
}

/** Whether two runs are known to end differently. A run at a limit tells nothing. */
export function endDifferently(a: Result, b: Result): boolean {
  const [one, other] = [a.ending, b.ending];
  if (one.outcome === 'limit' || other.outcome === 'limit') return false;
  if (one.outcome !== 'done' || other.outcome !== 'done') return one.outcome !== other.outcome;
  const likeness = new Likeness();
  return !likeness.terms(valueOf(a), valueOf(b)) || !likeness.states(one.configuration, other.configuration);
}

/** "gives `3`", "is stuck", … */
export function describeResult(result: Result): string {
  const { grammar, ending } = result;
  if (ending.outcome !== 'done') return { stuck: 'is stuck', loops: 'loops', limit: 'reaches a limit' }[ending.outcome];
  const value = valueOf(result);
  const { store, output } = ending.configuration;
  const parts = [value, value && !store?.size ? null : store, output].flatMap((part) =>
    part ? quote(plainText(printValue(grammar, part, { limit: 70, bare: true }))) : [],
  );
  return parts.length > 0 ? `gives ${parts.join(' and ')}` : 'is done';
}
