<script lang="ts">
  import { Maximize2, Minimize2 } from '@lucide/svelte';
  import { onDestroy, type Snippet } from 'svelte';
  import { COMMANDS } from '../../shared/service/commands';
  import { grouped } from '../../shared/syntax/problem';
  import { keyLabel } from '../state/actions';
  import { app } from '../state/app.svelte';

  interface Props {
    title: string;
    /** What is written over it, if not its title. */
    heading?: string;
    /** Whether it shows the run, and so goes out of date while the program has a fault. */
    ofRun?: boolean;
    tools?: Snippet;
    children: Snippet;
  }
  let { title, heading, ofRun = true, tools, children }: Props = $props();

  const stale = $derived(ofRun && !app.run.live);
  /** During a long move, the pane still shows the step that the move began at. */
  const behind = $derived(ofRun && app.run.progress !== null);
  const fills = $derived(app.filling === title);
  const fillLabel = $derived(fills ? 'Show all the panes' : `Fill the window: ${title}`);

  onDestroy(() => fills && (app.filling = null));
</script>

<section
  aria-label={title}
  aria-busy={behind}
  data-pane-title={title}
  class:fills
  class:covered={app.filling !== null && !fills}
>
  <header>
    <h2 class="caption">{heading ?? title}</h2>
    {@render tools?.()}
    <button
      class="quiet icon"
      aria-label={fillLabel}
      title="{fillLabel} ({keyLabel(COMMANDS.fill.keys[0]!)})"
      onclick={() => (app.filling = fills ? null : title)}
    >
      {#if fills}<Minimize2 size={14} />{:else}<Maximize2 size={14} />{/if}
    </button>
  </header>
  <div class="content" class:stale class:behind inert={stale}>{@render children()}</div>
  {#if behind}<p class="running">Running. This is step {grouped(app.run.snapshot?.position ?? 0)}.</p>{/if}
</section>

<style>
  section,
  .content {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  section {
    position: relative;
    contain: var(--pane-containment, strict);
  }
  /* It is laid over the others, so that none of them loses its place or its state. */
  .fills {
    position: absolute;
    z-index: 2;
    background: var(--paper);
    inset: 0;
  }
  .covered {
    visibility: hidden;
  }
  header {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px;
    min-height: 32px;
    padding: 2px 6px 2px 12px;
  }
  h2 {
    margin-right: auto;
    white-space: nowrap;
  }
  .content {
    font-size: calc(14px * var(--zoom));
  }
  /* They fade out, but come back at once, since fading in would hold up the new picture. */
  .stale,
  .behind {
    opacity: 0.3;
    transition: opacity var(--motion);
  }
  /* These wait a moment, so that a move which is soon over does not flash. */
  .behind {
    transition-delay: 150ms;
  }
  .running {
    position: absolute;
    top: 50%;
    left: 50%;
    padding: 0.2em 0.9em;
    border: 1px solid var(--control);
    border-radius: 1em;
    background: var(--paper);
    white-space: nowrap;
    transform: translate(-50%, -50%);
    animation: wait 150ms step-end;
  }
  @keyframes wait {
    from {
      visibility: hidden;
    }
  }
</style>
