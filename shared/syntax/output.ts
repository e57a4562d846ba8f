import { LimitReached, MAX_OUTPUT_LENGTH } from './limits';
import { grouped } from './problem';
import { sameTerm, type Term } from './term';

/** An immutable list of printed values. Joining two takes constant time. */
export class Output {
  static readonly EMPTY = new Output(null, null, 0);

  private constructor(
    private readonly front: Output | null,
    private readonly back: Output | Term | null,
    readonly length: number,
  ) {}

  static of(values: readonly Term[]): Output {
    return values.reduce((output, value) => output.append(new Output(null, value, 1)), Output.EMPTY);
  }

  append(other: Output): Output {
    if (other.length === 0) return this;
    if (this.length === 0) return other;
    if (this.length + other.length > MAX_OUTPUT_LENGTH) {
      throw new LimitReached(`The output grew past ${grouped(MAX_OUTPUT_LENGTH)} values.`);
    }
    return new Output(this, other.length === 1 ? other.back : other, this.length + other.length);
  }

  /** The values in order, or only the last `count` of them. */
  values(count = this.length): Term[] {
    const found: Term[] = [];
    const pending: (Output | Term | null)[] = [this];
    while (pending.length > 0 && found.length < count) {
      const next = pending.pop();
      if (next instanceof Output) pending.push(next.front, next.back);
      else if (next) found.push(next);
    }
    return found.reverse();
  }

  equals(other: Output): boolean {
    if (this === other) return true;
    if (this.length !== other.length) return false;
    const theirs = other.values();
    return this.values().every((value, index) => sameTerm(value, theirs[index]!));
  }
}
