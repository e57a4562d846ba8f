import type { Run } from './run.svelte';
import type { Settings } from './settings.svelte';

/** Auto-play: steps at a steady pace until the end, a breakpoint, or `stop`. */
export class Player {
  playing = $state(false);
  private round = 0;

  constructor(
    private readonly run: Run,
    private readonly settings: Settings,
  ) {}

  stop(): void {
    this.playing = false;
    this.round++;
  }

  async play(): Promise<void> {
    const { run } = this;
    const round = ++this.round;
    const atEnd = (): boolean =>
      Boolean(run.snapshot?.ending) && (run.view.stage ?? Infinity) >= (run.snapshot?.stages ?? 0);
    this.playing = true;
    if (atEnd()) await run.move({ kind: 'to', position: 0 });
    else await run.step(1);
    while (round === this.round) {
      if (!run.live || atEnd() || (run.snapshot?.pausedBy ?? null) !== null) return this.stop();
      await new Promise((resolve) => setTimeout(resolve, 1000 / this.settings.values.speed));
      if (round === this.round) await run.step(1);
    }
  }
}
