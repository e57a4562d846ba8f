const BITS_PER_HASH = 64;

/** Tells, from a table small enough to stay in the processor's cache, that a hash is not among those added. */
export class HashFilter {
  private readonly hashes: number[] = [];
  private words = new Int32Array(16);

  mayHave(hash: number): boolean {
    return (this.words[(hash >> 5) & (this.words.length - 1)]! & (1 << hash)) !== 0;
  }

  add(hash: number): void {
    const grows = this.hashes.push(hash) * BITS_PER_HASH > 32 * this.words.length;
    if (grows) this.words = new Int32Array(2 * this.words.length);
    for (const each of grows ? this.hashes : [hash]) this.words[(each >> 5) & (this.words.length - 1)]! |= 1 << each;
  }
}
