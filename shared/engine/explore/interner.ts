/** Finds numbered things by their hashes. It is two typed arrays, since a `Map` of millions is slow and large. */
export class HashIndex {
  private count = 0;
  /** For each bucket its last thing, and for each thing its hash and the one before it in its bucket. -1 is none. */
  private buckets = new Int32Array(64).fill(-1);
  private entries = new Int32Array(2 * 64);

  /** The last thing with `hash` that is before `id`, or -1. */
  match(hash: number, id = -1): number {
    const { entries } = this;
    let each = id < 0 ? this.buckets[hash & (this.buckets.length - 1)]! : entries[2 * id + 1]!;
    while (each >= 0 && entries[2 * each] !== hash) each = entries[2 * each + 1]!;
    return each;
  }

  /** Gives the number of a new thing. */
  add(hash: number): number {
    if (this.count === this.buckets.length) this.grow();
    this.link(this.count, hash);
    return this.count++;
  }

  private link(id: number, hash: number): void {
    const bucket = hash & (this.buckets.length - 1);
    this.entries[2 * id] = hash;
    this.entries[2 * id + 1] = this.buckets[bucket]!;
    this.buckets[bucket] = id;
  }

  private grow(): void {
    const old = this.entries;
    this.buckets = new Int32Array(4 * this.count).fill(-1);
    this.entries = new Int32Array(8 * this.count);
    for (let id = 0; id < this.count; id++) this.link(id, old[2 * id]!);
  }
}

/** Numbers things, so that equal ones get the same number, and keeps the first of each. */
export class Interner<T> {
  readonly items: T[] = [];
  private readonly index = new HashIndex();

  constructor(
    private readonly hashOf: (item: T) => number,
    private readonly same: (a: T, b: T) => boolean,
  ) {}

  /** The number of `item`, or -1 if it is new. */
  find(item: T, hash = this.hashOf(item)): number {
    let id = this.index.match(hash);
    while (id >= 0 && !this.same(this.items[id]!, item)) id = this.index.match(hash, id);
    return id;
  }

  idOf(item: T): number {
    const hash = this.hashOf(item);
    const id = this.find(item, hash);
    if (id >= 0) return id;
    this.items.push(item);
    return this.index.add(hash);
  }
}
