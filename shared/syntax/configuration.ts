import { mix } from './hash';
import type { Output } from './output';
import type { Store } from './store';
import { sameTerm, type Term } from './term';

/** What stands on one side of a judgment. A part that the judgment does not have is null. */
export interface Configuration {
  readonly term: Term | null;
  readonly store: Store | null;
  readonly output: Output | null;
}

export type Part = keyof Configuration;
export const PARTS: readonly Part[] = ['term', 'store', 'output'];

export interface Program extends Configuration {
  readonly term: Term;
}

export function hashConfiguration(term: Term | null, store: Store | null, output: Output | null): number {
  return mix(term === null ? 0 : term.hash, (store === null ? 0 : store.hash) + (output === null ? 0 : output.length));
}

function samePart<T extends { equals(other: T): boolean }>(a: T | null, b: T | null): boolean {
  return a === b || (a !== null && b !== null && a.equals(b));
}

export function sameConfiguration(a: Configuration, b: Configuration): boolean {
  return sameTerm(a.term, b.term) && samePart(a.store, b.store) && samePart(a.output, b.output);
}
