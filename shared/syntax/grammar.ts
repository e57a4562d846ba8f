/** A set of sorts, one bit each. */
export type SortSet = number;
export const MAX_SORTS = 30;

export interface Sort {
  /** Its first metavariable. */
  readonly name: string;
  /** How messages speak of a member: "a command". */
  readonly description: string;
  readonly bit: SortSet;
  /** This sort and every sort that contains it. */
  readonly within: SortSet;
  /** What the grammar lists for it, for generating programs. */
  readonly alternatives: readonly Alternative[];
}

export type Alternative =
  | { readonly kind: 'integer' | 'natural' | 'name' }
  | { readonly kind: 'sort'; readonly sort: Sort }
  | { readonly kind: 'node'; readonly ctor: Constructor; readonly args: readonly Sort[] };

/** One piece of a production: a token, or (where `token` is null) the place of a subterm. */
export interface Item {
  readonly token: string | null;
  readonly spaceBefore: boolean;
}

/** `list` nests to the right, may trail, and does not count as nesting. */
export type Associativity = 'left' | 'right' | 'none' | 'list' | 'prefix';

/** All productions with the same tokens are one constructor, with a signature for each. */
export interface Constructor {
  readonly id: number;
  readonly kind: 'node' | 'numeral' | 'name' | 'meta';
  readonly items: readonly Item[];
  readonly signatures: readonly { readonly args: readonly Sort[]; readonly result: SortSet }[];
  /** Greater binds tighter. It matters only where a subterm stands at either end. */
  readonly level: number;
  readonly associativity: Associativity;
  /** Whether its operands are printed in brackets, unless they have no operands of their own. */
  readonly brackets: boolean;
}

/** What the lexer needs to know. It is plain data, so that the editor can highlight with it. */
export interface Vocabulary {
  /** From each spelling (words in lower case) to the token that it stands for. */
  readonly spellings: ReadonlyMap<string, string>;
}

export interface Grammar extends Vocabulary {
  readonly sorts: readonly Sort[];
  readonly constructors: readonly Constructor[];
  /** The sorts of a negative numeral, of any other numeral, and of a name. Zero where there are none. */
  readonly negativeSorts: SortSet;
  readonly naturalSorts: SortSet;
  readonly nameSorts: SortSet;
  readonly programs: readonly Sort[];
  readonly values: SortSet;
  /** Terms other than values at which a small-step run is done. */
  readonly finals: readonly Constructor[];
  /** What comparisons yield. */
  readonly truth: { readonly yes: Constructor; readonly no: Constructor } | null;
  readonly store: {
    readonly name: string;
    readonly values: Sort;
    /** The value of a variable that has not been set. */
    readonly fallback: number | bigint | null;
    /** What is printed between a name and its value. */
    readonly binder: string;
  } | null;
  readonly hasOutput: boolean;
  /** Advice for a token that stands where it cannot, by its lower-case text. */
  readonly hints: ReadonlyMap<string, string>;
}

const leaf = (id: number, kind: Constructor['kind']): Constructor => ({
  id,
  kind,
  items: [],
  signatures: [],
  level: 0,
  associativity: 'none',
  brackets: false,
});

/** The constructors that every grammar begins with. A metavariable is a term too, within rules. */
export const NUMERAL = leaf(0, 'numeral');
export const NAME = leaf(1, 'name');
export const META = leaf(2, 'meta');

export const opensLeft = (ctor: Pick<Constructor, 'items'>): boolean => ctor.items[0]?.token === null;
export const opensRight = (ctor: Pick<Constructor, 'items'>): boolean => ctor.items.at(-1)?.token === null;
export const tokensOf = (ctor: Pick<Constructor, 'items'>): string[] => ctor.items.flatMap(({ token }) => token ?? []);

/** The sorts that a term built by `ctor` may have. */
export function sortsBuiltBy(grammar: Grammar, ctor: Constructor): SortSet {
  const own = ctor === NUMERAL ? grammar.naturalSorts : ctor === NAME ? grammar.nameSorts : 0;
  return ctor.signatures.reduce((set, { result }) => set | result, own);
}

/** The sorts that no larger sort contains. They are the ones that people think in. */
export function widestSorts(grammar: Grammar, among: SortSet = -1): Sort[] {
  const members = grammar.sorts.filter(({ bit }) => among & bit);
  return members.filter((sort) => members.every((other) => !(sort.within & other.bit) || other.within & sort.bit));
}

/** Where a grammar keeps its advice for a term of `sort` that stands where it cannot. No token has a space in it. */
export const hintKeyOf = (sort: Sort): string => `sort ${sort.name}`;
