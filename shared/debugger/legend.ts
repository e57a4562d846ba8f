import { printValue, type SideOptions } from '../engine/print-judgment';
import { type Grammar, widestSorts } from '../syntax/grammar';
import { printTerm } from '../syntax/printer';
import type { Store } from '../syntax/store';
import { sameTerm, type Term } from '../syntax/term';
import { subscript, widthOf } from '../syntax/text';
import type { Proof } from './views';

/** Terms and stores wider than these many columns get a name. */
export interface Thresholds {
  readonly term: number;
  readonly store: number;
}

/** The short names of one figure, given in the order in which they are asked for. */
export class Legend {
  private readonly entries: { name: string; value: Term | Store }[] = [];
  private readonly terms = new Map<number, { name: string; value: Term }[]>();
  private readonly stores = new Map<number, { name: string; value: Store }[]>();
  private readonly counts = new Map<string, number>();
  /** Printing options that use these names. */
  readonly options: SideOptions;

  constructor(
    private readonly grammar: Grammar,
    thresholds: Thresholds | null,
  ) {
    const wide = (value: Term | Store, limit: number): boolean =>
      value.size > limit || widthOf(printValue(grammar, value, { limit: limit + 20, bare: true })) > limit;
    this.options = thresholds
      ? {
          shorten: (term) =>
            this.known(term) ??
            (wide(term, thresholds.term)
              ? this.add(this.terms, term, widestSorts(grammar, term.sorts)[0]!.name)
              : undefined),
          shortenStore: (store) =>
            this.stores.get(store.hash)?.find(({ value }) => value.equals(store))?.name ??
            (wide(store, thresholds.store) ? this.add(this.stores, store, grammar.store!.name) : undefined),
        }
      : {};
  }

  /** What each name stands for. A term's definition uses the other names, but adds none. */
  lines(limit: number): Proof['legend'] {
    const isTerm = (value: Term | Store): value is Term => 'ctor' in value;
    const sorted = [...this.entries].sort((a, b) => Number(isTerm(b.value)) - Number(isTerm(a.value)));
    return sorted.map(({ name, value }) => ({
      name,
      text: isTerm(value)
        ? printTerm(value, { limit, bare: true, shorten: (term) => this.known(term) })
        : printValue(this.grammar, value, { limit }),
    }));
  }

  private known(term: Term): string | undefined {
    return this.terms.get(term.hash)?.find(({ value }) => sameTerm(value, term))?.name;
  }

  private add<T extends Term | Store>(
    table: Map<number, { name: string; value: T }[]>,
    value: T,
    base: string,
  ): string {
    const count = (this.counts.get(base) ?? 0) + 1;
    const entry = { name: base + subscript(count), value };
    this.counts.set(base, count);
    table.set(value.hash, [...(table.get(value.hash) ?? []), entry]);
    this.entries.push(entry);
    return entry.name;
  }
}
