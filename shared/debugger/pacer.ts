/** Gives way to waiting messages. The host supplies it, since each platform has its own quickest way. */
export type Rest = () => Promise<void>;

const SLICE_MS = 8;

/** Thrown out of work that the user has cancelled. */
export class Cancelled extends Error {}

/** Paces a long loop, so that the worker keeps answering and the loop can be stopped. */
export class Pacer {
  stopped = false;
  private since = performance.now();

  /** Without `rest`, nothing else is waiting for the thread. */
  constructor(private readonly rest: Rest = () => Promise.resolve()) {}

  /** Whether the loop has had its slice, and should `await breathe()`. */
  get due(): boolean {
    return performance.now() - this.since > SLICE_MS;
  }

  /** Breathes if that is due, and abandons the work if it has been stopped. */
  async pace(): Promise<void> {
    if (this.due) await this.breathe();
    if (this.stopped) throw new Cancelled();
  }

  /** Runs `work` to its end, pacing it wherever it yields. */
  async drain<T>(work: Generator<void, T>): Promise<T> {
    for (let next = work.next(); ; next = work.next()) {
      if (next.done) return next.value;
      if (this.due) await this.pace();
    }
  }

  async breathe(): Promise<void> {
    await this.rest();
    this.since = performance.now();
  }
}
