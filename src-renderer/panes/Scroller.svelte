<script lang="ts">
  import type { Snippet } from 'svelte';

  /** A scrolling area that the keyboard can reach, and that keeps its `aria-current` element in view as `follows` changes. */
  let { label, follows, children }: { label: string; follows?: unknown; children: Snippet } = $props();

  // It waits for the frame, since scrolling now would lay the page out once more.
  function follow(area: HTMLElement): () => void {
    const frame =
      follows === undefined
        ? 0
        : requestAnimationFrame(() => area.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' }));
    return () => cancelAnimationFrame(frame);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div role="group" aria-label={label} tabindex="0" {@attach follow}>{@render children()}</div>

<style>
  div {
    position: relative;
    flex: 1;
    min-height: 0;
    padding: 0 12px 8px;
    overflow: auto;
    scroll-padding: 0.6em;
  }
</style>
