<script lang="ts">
  import { X } from '@lucide/svelte';
  import Prose from '../figures/Prose.svelte';
  import { app } from '../state/app.svelte';

  const { workspace } = app;
  let dismissed = $state(-1);
</script>

{#if workspace.ladder.note && dismissed !== workspace.generation}
  <aside aria-label="About this lesson">
    <p><Prose text={workspace.ladder.note} /></p>
    <button aria-label="Hide the explanation" onclick={() => (dismissed = workspace.generation)}>
      <X size={15} />
    </button>
  </aside>
{/if}

<style>
  aside {
    display: flex;
    flex: none;
    align-items: start;
    gap: 12px;
    max-height: 25vh;
    padding: 8px 8px 8px 16px;
    overflow: auto;
    border-bottom: 1px solid var(--line);
    background: var(--focus-wash);
    font-size: calc(14px * var(--zoom));
  }
  p {
    flex: 1;
  }
</style>
