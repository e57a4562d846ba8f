<script lang="ts" module>
  import type { Snippet } from 'svelte';

  export interface Part {
    readonly name: string;
    /** Its share of the room, relative to the others that are shown. */
    readonly share: number;
    /** True unless given. */
    readonly shown?: boolean;
    readonly content: Snippet;
  }
</script>

<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import { untrack } from 'svelte';
  import { app } from '../state/app.svelte';

  let { name, direction, parts }: { name: string; direction: 'horizontal' | 'vertical'; parts: readonly Part[] } =
    $props();

  const { settings } = app;
  const shown = $derived(parts.filter((part) => part.shown ?? true));
  const total = $derived(shown.reduce((sum, { share }) => sum + share, 0));
  /** Each choice of panes remembers its own sizes. */
  const id = $derived([name, ...shown.map((part) => `${part.name}${part.share}`)].join('-'));
  const storage = {
    getItem: (key: string) => untrack(() => settings.values.layouts[key] ?? null),
    setItem: (key: string, value: string) =>
      untrack(() => settings.set({ layouts: { ...settings.values.layouts, [key]: value } })),
  };

  /** After a drag, the arrow keys should step again and not go on resizing. */
  const onDraggingChange = (dragging: boolean): void =>
    void (dragging || (document.activeElement as HTMLElement | null)?.blur());
</script>

{#key id}
  <PaneGroup {direction} autoSaveId={id} {storage}>
    {#each shown as part, index (part.name)}
      {#if index > 0}<PaneResizer class="resizer" aria-label="Resize the {part.name} pane" {onDraggingChange} />{/if}
      <Pane class="part" defaultSize={(100 * part.share) / total} minSize={10}>{@render part.content()}</Pane>
    {/each}
  </PaneGroup>
{/key}

<style>
  :global(.part) {
    display: flex;
  }
  :global(.resizer) {
    position: relative;
    z-index: 1;
    flex: 0 0 1px;
    background: var(--line);
  }
  :global(.resizer::after) {
    position: absolute;
    content: '';
    inset: -4px;
  }
  :global(.resizer:is(:hover, :focus-visible, [data-active])) {
    outline: 1px solid var(--accent);
    outline-offset: 0;
    background: var(--accent);
  }
</style>
