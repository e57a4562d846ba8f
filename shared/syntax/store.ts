import { mix } from './hash';
import { sameTerm, type Term } from './term';

const BITS = 4;
const MASK = (1 << BITS) - 1;

type Branch = readonly (Branch | Term)[];

/** Names in the order of their first binding. Stores share one, and each sees only its first `size`. */
interface Names {
  readonly list: Term[];
  readonly index: Map<Term['atom'], number>;
}

function written(branch: Branch, shift: number, index: number, value: Term): Branch {
  const copy = branch.slice();
  const slot = (index >> shift) & MASK;
  copy[slot] = shift === 0 ? value : written((branch[slot] as Branch | undefined) ?? [], shift - BITS, index, value);
  return copy;
}

/** An immutable map from names to values. Reading and writing take logarithmic time. */
export class Store {
  private constructor(
    private readonly names: Names,
    private readonly root: Branch,
    private readonly shift: number,
    readonly size: number,
    /** The same for equal stores, whatever order their names came in. */
    readonly hash: number,
  ) {}

  static empty(): Store {
    return new Store({ list: [], index: new Map() }, [], 0, 0, 0);
  }

  get(name: Term['atom']): Term | undefined {
    const index = this.names.index.get(name);
    return index === undefined || index >= this.size ? undefined : this.valueAt(index);
  }

  set(name: Term, value: Term): Store {
    const { size, shift, root } = this;
    const hash = this.hash ^ mix(name.hash, value.hash);
    const index = this.names.index.get(name.atom);
    if (index !== undefined && index < size) {
      const old = mix(name.hash, this.valueAt(index).hash);
      return new Store(this.names, written(root, shift, index, value), shift, size, hash ^ old);
    }
    const full = size === 1 << (shift + BITS);
    const newShift = full ? shift + BITS : shift;
    return new Store(
      this.namesWith(name),
      written(full ? [root] : root, newShift, size, value),
      newShift,
      size + 1,
      hash,
    );
  }

  /** Bindings in the order of their first appearance. */
  *entries(): Generator<[name: string, value: Term]> {
    for (let index = 0; index < this.size; index++) yield [String(this.names.list[index]!.atom), this.valueAt(index)];
  }

  equals(other: Store): boolean {
    if (this === other) return true;
    if (this.hash !== other.hash || this.size !== other.size) return false;
    for (const [name, value] of this.entries()) if (!sameTerm(value, other.get(name) ?? null)) return false;
    return true;
  }

  /** The bindings that `earlier` lacks or holds from another write. Parts that the two share are not read. */
  writtenSince(earlier: Store): [name: string, value: Term][] {
    if (this.names !== earlier.names || this.shift !== earlier.shift) {
      return [...this.entries()].filter(([name, value]) => earlier.get(name) !== value);
    }
    const found: [string, Term][] = [];
    const compare = (branch: Branch, old: Branch | undefined, shift: number, base: number): void =>
      branch.forEach((child, slot) => {
        if (child === old?.[slot]) return;
        if (shift === 0) found.push([String(this.names.list[base + slot]!.atom), child as Term]);
        else compare(child as Branch, old?.[slot] as Branch | undefined, shift - BITS, base + (slot << shift));
      });
    compare(this.root, earlier.root, this.shift, 0);
    return found;
  }

  private valueAt(index: number): Term {
    let branch = this.root;
    for (let shift = this.shift; shift > 0; shift -= BITS) branch = branch[(index >> shift) & MASK] as Branch;
    return branch[index & MASK] as Term;
  }

  private namesWith(name: Term): Names {
    const { list, index } = this.names;
    if (list[this.size]?.atom === name.atom) return this.names;
    if (list.length === this.size) {
      index.set(name.atom, list.push(name) - 1);
      return this.names;
    }
    // Another store has grown from this one with a different name.
    const own = [...list.slice(0, this.size), name];
    return { list: own, index: new Map(own.map((each, place) => [each.atom, place])) };
  }
}
