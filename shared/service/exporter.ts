import { Cancelled, Pacer, type Rest } from '../debugger/pacer';
import type { Maker, Typeset } from '../figures/export';
import type { Output } from '../figures/options';
import { Refusal } from '../syntax/problem';
import type { Exported, Preview, Refused } from './protocol';

/** Sets and writes figures, one at a time: each request cancels the one before. The code for it loads on first use. */
export class Exporter {
  private pacer: Pacer | null = null;

  constructor(
    private readonly rest: Rest,
    private readonly progress: (done: number, total: number) => void,
  ) {}

  cancel(): void {
    if (this.pacer) this.pacer.stopped = true;
  }

  preview(make: (pacer: Pacer) => Maker, output: Output, page: number): Promise<Preview | Refused | null> {
    return this.withFigure(make, output, async ({ pages, latex, warnings }) => ({
      page: pages[Math.min(page, pages.length - 1)] ?? null,
      pages: pages.length,
      latex,
      warnings,
    }));
  }

  export(make: (pacer: Pacer) => Maker, output: Output): Promise<Exported | Refused | null> {
    return this.withFigure(make, output, async (figure, pacer) => {
      const { write } = await import('../figures/export');
      return { files: await write(figure, output, pacer, this.progress) };
    });
  }

  /** Null if it is cancelled. */
  private async withFigure<T>(
    make: (pacer: Pacer) => Maker,
    output: Output,
    use: (figure: Typeset, pacer: Pacer) => Promise<T>,
  ): Promise<T | Refused | null> {
    this.cancel();
    const pacer = (this.pacer = new Pacer(this.rest));
    try {
      const { typeset } = await import('../figures/export');
      const result = await use(await typeset(make(pacer), output, pacer), pacer);
      return pacer.stopped ? null : result;
    } catch (error) {
      if (error instanceof Refusal) return { refusal: error.message };
      if (error instanceof Cancelled) return null;
      throw error;
    }
  }
}
