<script lang="ts">
  import { go } from '../state/actions';
  import { app } from '../state/app.svelte';

  const { run } = app;
  const known = $derived(Math.max(run.live ? (run.snapshot?.known ?? 0) : 0, run.position));
  const endless = $derived(run.live && !run.snapshot?.complete);

  /** Where the thumb has been dragged to. Only the latest place is asked for, so the picture never lags behind a queue. */
  let wanted = $state<number | null>(null);

  async function scrub(position: number): Promise<void> {
    const idle = wanted === null;
    wanted = position;
    for (let asked: number | null = null; idle && asked !== wanted;) {
      asked = wanted;
      await go({ kind: 'to', position: asked });
    }
    if (idle) wanted = null;
  }
</script>

<div class="timeline">
  <div class="marks" aria-hidden="true">
    {#each run.live ? run.marks : [] as mark (mark)}<span class="mark" style:left="{(100 * mark) / Math.max(1, known)}%"
      ></span>{/each}
    {#each (run.live && run.snapshot?.choicePoints) || [] as point (point)}<span
        class="fork"
        style:left="{(100 * point) / Math.max(1, known)}%"
      ></span>{/each}
  </div>
  <input
    type="range"
    aria-label="Timeline"
    min="0"
    max={known}
    value={wanted ?? run.position}
    disabled={!run.live}
    style:--filled="{(100 * (wanted ?? run.position)) / Math.max(1, known)}%"
    oninput={({ currentTarget }) => scrub(currentTarget.valueAsNumber)}
  />
</div>
<span class="note more" title="The end of the run is not known yet">{endless ? '⋯' : ''}</span>

<style>
  .timeline {
    position: relative;
    display: flex;
    flex: 1;
    min-width: 60px;
    margin-left: 8px;
  }
  input {
    width: 100%;
    height: 32px;
    margin: 0;
    background: linear-gradient(to right, var(--accent) var(--filled), var(--control) var(--filled)) center /
      calc(100% - 16px) 4px no-repeat;
    appearance: none;
    cursor: pointer;
  }
  input::-webkit-slider-thumb {
    width: 16px;
    height: 16px;
    border: 4px solid var(--accent);
    border-radius: 50%;
    background: var(--paper);
    appearance: none;
  }
  input::-moz-range-thumb {
    box-sizing: border-box;
    width: 16px;
    height: 16px;
    border: 4px solid var(--accent);
    border-radius: 50%;
    background: var(--paper);
  }
  .marks {
    position: absolute;
    inset: 0 8px;
    pointer-events: none;
  }
  .mark {
    position: absolute;
    width: 7px;
    height: 7px;
    background: var(--fault);
    transform: translate(-50%, 0) rotate(45deg);
  }
  .fork {
    position: absolute;
    bottom: 0;
    width: 9px;
    height: 7px;
    background: var(--meta);
    clip-path: polygon(50% 0, 100% 100%, 0 100%);
    transform: translateX(-50%);
  }
  .more {
    width: 0.8em;
  }
</style>
