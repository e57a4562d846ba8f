<script lang="ts">
  import type { Snippet } from 'svelte';
  import { app } from '../state/app.svelte';

  interface Props {
    title: string;
    /** Whether it shows the run, and so goes out of date while the program has a fault. */
    ofRun?: boolean;
    tools?: Snippet;
    children: Snippet;
  }
  let { title, ofRun = true, tools, children }: Props = $props();

  const stale = $derived(ofRun && !app.run.live);
</script>

<section aria-label={title}>
  <header>
    <h2 class="caption">{title}</h2>
    {@render tools?.()}
  </header>
  <div class="content" class:stale inert={stale}>{@render children()}</div>
</section>

<style>
  section,
  .content {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  section {
    contain: strict;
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
    transition: opacity var(--motion);
  }
  .stale {
    opacity: 0.3;
  }
</style>
