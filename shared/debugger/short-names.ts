import { printValue, type SideOptions } from '../engine/print-judgment';
import { widestSorts } from '../syntax/grammar';
import { printTerm } from '../syntax/printer';
import { Store } from '../syntax/store';
import { sameTerm, subterms, type Term } from '../syntax/term';
import { subscript, type Text } from '../syntax/text';
import type { Timeline } from './timeline';
import type { Proof } from './views';

/** Terms and stores wider than this many columns go by a name. */
const WIDE = 18;
/** In a program of so few nodes little recurs, so only much wider terms do. */
const SHORT_PROGRAM = 14;
const WIDE_IN_SHORT_PROGRAM = 34;
/** A store goes by a name sooner where it is in every judgment of a big-step derivation, or beside a program of many nodes. */
const LONG_PROGRAM = 24;
const WIDE_STORE = 7;
/** Stores are numbered in the order of the run for this many of its stretches, or until there are this many. */
const NUMBERED_STRETCHES = 16;
const NUMBERED_STORES = 2000;

interface Entry<T = Term | Store> {
  readonly name: string;
  readonly value: T;
  /** How many names were given before it. */
  readonly order: number;
}

/** About how many columns a small term prints in. */
const columnsOfTerm = ({ ctor, atom, args }: Term): number =>
  ctor.items.reduce((sum, { token, spaceBefore }) => sum + (token?.length ?? 0) + Number(spaceBefore), 0) +
  (typeof atom === 'bigint' ? WIDE : String(atom).length) +
  args.reduce((sum, arg) => sum + columnsOfTerm(arg) + 2 * arg.origin.brackets, 0);

/**
 * The short names of one run. A name keeps its meaning for the whole run, in every pane and every export.
 * The program's subterms are numbered in the order of its text. Stores are numbered in the order of the run,
 * and far into a long run in the order in which they are shown.
 */
export class ShortNames {
  /** Printing options that use these names. */
  readonly options: SideOptions;
  private readonly entries = new Map<string, Entry>();
  private readonly terms = new Map<number, Entry<Term>[]>();
  private readonly stores = new Map<number, Entry<Store>[]>();
  private readonly counts = new Map<string, number>();
  /** The program's own variables, which no short name may be spelt like. */
  private readonly taken = new Set<Term['atom']>();
  private scanned = 0;

  constructor(private readonly timeline: Timeline) {
    const { language, program, mode } = timeline;
    const { grammar } = language;
    const short = program.term.size <= SHORT_PROGRAM;
    const termLimit = short ? WIDE_IN_SHORT_PROGRAM : WIDE;
    const storeLimit = program.term.size > (mode === 'big' ? SHORT_PROGRAM : LONG_PROGRAM) ? WIDE_STORE : WIDE;

    for (const { atom } of subterms(program.term)) this.taken.add(atom);
    for (const [name] of program.store?.entries() ?? []) this.taken.add(name);
    for (const term of subterms(program.term)) {
      // An integer or a variable is never named: it is what the reader came for.
      const wide = term.args.length > 0 && (term.size > termLimit || columnsOfTerm(term) > termLimit);
      if (wide && !this.termEntry(term))
        this.add(this.terms, term, widestSorts(grammar, term.sorts)[0]!.name, term === program.term);
    }
    if (program.store) this.add(this.stores, program.store, grammar.store!.name, true);

    const wide = (store: Store): boolean => {
      let columns = 0;
      for (const [name, value] of store.entries()) {
        columns +=
          name.length +
          grammar.store!.binder.length +
          4 +
          (value.size > storeLimit ? storeLimit : columnsOfTerm(value));
        if (columns > storeLimit) return true;
      }
      return false;
    };
    this.options = {
      shorten: (term) => this.termEntry(term)?.name,
      shortenStore: (store) => (wide(store) ? this.nameOfStore(store) : undefined),
    };
  }

  /** What `name` stands for, in about `limit` characters at most. Of the other names, it uses only those in `among`. */
  meaning(name: string, limit: number, among?: ReadonlySet<string>): Text | null {
    const value = this.entries.get(name)?.value;
    if (value instanceof Store) return printValue(this.timeline.language.grammar, value, { limit });
    const shorten = (term: Term): string | undefined => {
      const other = this.termEntry(term)?.name;
      return other !== undefined && among?.has(other) ? other : undefined;
    };
    return value ? printTerm(value, { limit, bare: true, shorten }) : null;
  }

  /** What each of `names` stands for, terms first. */
  legend(names: ReadonlySet<string>, limit: number): Proof['legend'] {
    const rank = (name: string): [number, number] => {
      const { value, order } = this.entries.get(name)!;
      return [Number(value instanceof Store), order];
    };
    return [...names]
      .sort((a, b) => rank(a)[0] - rank(b)[0] || rank(a)[1] - rank(b)[1])
      .map((name) => ({ name, text: this.meaning(name, limit, names)! }));
  }

  private termEntry(term: Term): Entry<Term> | undefined {
    return this.terms.get(term.hash)?.find(({ value }) => sameTerm(value, term));
  }

  private storeEntry(store: Store): Entry<Store> | undefined {
    return this.stores.get(store.hash)?.find(({ value }) => value.equals(store));
  }

  private nameOfStore(store: Store): string {
    const { timeline } = this;
    const base = timeline.language.grammar.store!.name;
    const isNumbered = (): boolean => this.stores.size < NUMBERED_STORES && this.scanned < NUMBERED_STRETCHES;
    const exists = (): boolean => !timeline.ending || timeline.stretchStart(this.scanned) < timeline.settled;
    while (!this.storeEntry(store) && isNumbered() && exists()) {
      timeline.scan(this.scanned++, ({ before, after }) => {
        if (after && after !== before && !this.storeEntry(after)) this.add(this.stores, after, base);
      });
    }
    return (this.storeEntry(store) ?? this.add(this.stores, store, base)).name;
  }

  /** What the run begins with has the number 0. */
  private add<T extends Term | Store>(
    table: Map<number, Entry<T>[]>,
    value: T,
    base: string,
    initial = false,
  ): Entry<T> {
    let count = initial ? 0 : (this.counts.get(base) ?? 0) + 1;
    while (this.taken.has(base + subscript(count))) count++;
    const entry = { name: base + subscript(count), value, order: this.entries.size };
    this.counts.set(base, count);
    this.entries.set(entry.name, entry);
    table.set(value.hash, [...(table.get(value.hash) ?? []), entry]);
    return entry;
  }
}

const byRun = new WeakMap<Timeline, ShortNames>();

export function shortNamesOf(timeline: Timeline): ShortNames {
  return byRun.get(timeline) ?? byRun.set(timeline, new ShortNames(timeline)).get(timeline)!;
}

/** The short names that `texts` use. */
export const namesIn = (texts: Iterable<Text>): Set<string> =>
  new Set([...texts].flatMap((text) => text.filter(({ short }) => short).map((each) => each.text)));
