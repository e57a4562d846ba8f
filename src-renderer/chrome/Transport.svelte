<script lang="ts">
  import {
    ArrowUpFromDot,
    ChevronFirst,
    ChevronLast,
    ChevronLeft,
    ChevronRight,
    FastForward,
    Pause,
    Play,
    RedoDot,
    Rewind,
  } from '@lucide/svelte';
  import { hintFor, perform } from '../state/actions';
  import { app } from '../state/app.svelte';
  import { SPEEDS } from '../state/settings.svelte';
  import CommandButton from './CommandButton.svelte';
  import Timeline from './Timeline.svelte';

  const { run, player, settings } = app;
  const snapshot = $derived(run.live ? run.snapshot : null);
  const ending = $derived(run.progress === null ? snapshot?.ending : null);
  const atStart = $derived(!snapshot || run.position === 0);
  const atEnd = $derived(!snapshot || Boolean(ending));
  const midStep = $derived(run.staged && (run.view.stage ?? Infinity) < (snapshot?.stages ?? 0));
  const where = $derived(
    `Step ${run.position}${snapshot?.complete && run.position <= snapshot.known ? ` of ${snapshot.known}` : ''}${ending ? ' ' : ''}`,
  );
</script>

<footer>
  <div class="buttons" role="group" aria-label="Stepping">
    <CommandButton command="first" icon={ChevronFirst} disabled={atStart} />
    <CommandButton command="reverse" icon={Rewind} disabled={atStart} />
    <CommandButton command="back" icon={ChevronLeft} disabled={atStart} />
    <button
      class="primary"
      aria-label="Step forward"
      title={hintFor('forward')}
      aria-disabled={atEnd && !midStep}
      onclick={() => perform('forward')}
    >
      Step<ChevronRight size={18} />
    </button>
    <CommandButton
      command={run.progress === null ? 'continue' : 'pause'}
      icon={run.progress === null ? FastForward : Pause}
      disabled={atEnd}
      pressed={run.progress === null ? undefined : true}
    />
    <CommandButton command="last" icon={ChevronLast} disabled={atEnd} />
    <span class="divider"></span>
    <CommandButton command="over" icon={RedoDot} disabled={atEnd} />
    <CommandButton command="out" icon={ArrowUpFromDot} disabled={atEnd} />
  </div>
  <Timeline />
  <button class="where" title={hintFor('goTo')} aria-label="Go to step…" onclick={() => perform('goTo')}>#</button>
  <p role="status" aria-busy={run.progress !== null} class:large={app.presenting}>
    {where}{#if ending}<strong class={ending.outcome}>{ending.outcome}</strong>{/if}
  </p>
  <span class="divider"></span>
  <CommandButton command="play" icon={player.playing ? Pause : Play} disabled={!snapshot} pressed={player.playing} />
  <select
    aria-label="Speed of auto-play"
    value={settings.values.speed}
    onchange={({ currentTarget }) => settings.set({ speed: Number(currentTarget.value) })}
  >
    {#each SPEEDS as speed (speed)}<option value={speed}>{speed} / s</option>{/each}
  </select>
</footer>

<style>
  footer,
  .buttons {
    display: flex;
    flex: none;
    align-items: center;
    gap: 2px;
  }
  footer {
    gap: 6px;
    padding: 6px 10px 6px 8px;
    border-top: 1px solid var(--line);
    background: var(--chrome);
  }
  .buttons .primary {
    gap: 0;
    margin: 0 2px;
    padding: 0 4px 0 12px;
  }
  .primary[aria-disabled='true'] {
    opacity: 0.35;
  }
  .divider {
    width: 1px;
    height: 20px;
    margin: 0 4px;
    background: var(--control);
  }
  .where {
    color: var(--faint);
  }
  p {
    min-width: 10.5em;
    font-size: 16px;
    font-variant-numeric: tabular-nums;
    font-weight: 550;
    white-space: nowrap;
  }
  .large {
    font-size: 22px;
  }
  strong {
    margin-left: 0.2em;
    padding: 0.1em 0.55em;
    border: 1px solid var(--fault);
    border-radius: 1em;
    background: var(--fault-wash);
    font-size: 0.88em;
    font-weight: 600;
  }
  .done {
    border-color: var(--result);
    background: var(--result-wash);
  }
</style>
