/** A list of 32-bit integers that can grow. Millions of them in a plain array would keep the garbage collector busy. */
export class IntList {
  length = 0;
  items = new Int32Array(64);

  push(item: number): void {
    if (this.length === this.items.length) {
      const old = this.items;
      (this.items = new Int32Array(4 * old.length)).set(old);
    }
    this.items[this.length++] = item;
  }
}
