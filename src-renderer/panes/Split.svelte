<script lang="ts" module>
  import type { Snippet } from 'svelte';

  export interface Part {
    readonly name: string;
    /** Its share of the room, relative to the others that are shown. */
    readonly share: number;
    /** True unless given. */
    readonly shown?: boolean;
    /** Set while it has next to nothing to show, and so takes only the room for that. */
    readonly idle?: boolean;
    readonly content: Snippet;
  }
</script>

<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import { untrack } from 'svelte';
  import { app } from '../state/app.svelte';
  import { areDefault } from '../state/pane-sizes';

  let { name, direction, parts }: { name: string; direction: 'horizontal' | 'vertical'; parts: readonly Part[] } =
    $props();

  const { settings } = app;
  const shown = $derived(parts.filter((part) => part.shown ?? true));
  const total = $derived(shown.reduce((sum, { share }) => sum + share, 0));
  /** Each choice of panes remembers its own sizes. */
  const id = $derived([name, ...shown.map((part) => part.name)].join('-'));
  const sizeAt = (index: number): number => settings.values.sizes?.[id]?.[index] ?? (100 * shown[index]!.share) / total;

  function onLayoutChange(layout: number[]): void {
    const shares = shown.map(({ share }) => share);
    const { [id]: old, ...others } = settings.values.sizes ?? {};
    if (layout.length !== shares.length || areDefault(layout, old ?? shares)) return;
    settings.set({ sizes: { ...others, [id]: layout } });
  }

  /** After a drag, the arrow keys should step again and not go on resizing. */
  const onDraggingChange = (dragging: boolean): void =>
    void (dragging || (document.activeElement as HTMLElement | null)?.blur());
</script>

{#key id}
  <PaneGroup {direction} onLayoutChange={(layout) => untrack(() => onLayoutChange(layout))}>
    {#each shown as part, index (part.name)}
      {#if index > 0}<PaneResizer
          class="resizer"
          disabled={part.idle || shown[index - 1]!.idle}
          aria-label="Resize the {part.name} pane"
          {onDraggingChange}
        />{/if}
      <Pane class={part.idle ? 'part idle' : 'part'} defaultSize={untrack(() => sizeAt(index))} minSize={10}>
        {@render part.content()}
      </Pane>
    {/each}
  </PaneGroup>
{/key}

<style>
  :global(.part) {
    display: flex;
  }
  :global(.part.idle) {
    --pane-containment: style;
    flex: 0 0 auto !important;
    max-height: 45%;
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
  :global(.resizer[data-enabled='true']:is(:hover, :focus-visible, [data-active])) {
    outline: 1px solid var(--accent);
    outline-offset: 0;
    background: var(--accent);
  }
</style>
