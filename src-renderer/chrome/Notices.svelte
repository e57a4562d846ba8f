<script lang="ts">
  import { X } from '@lucide/svelte';
  import Prose from '../figures/Prose.svelte';
  import { app } from '../state/app.svelte';

  const { notices } = app;
</script>

<aside aria-label="Messages" aria-live="polite">
  {#each notices.list as notice (notice)}
    <div class:error={notice.error} role={notice.error ? 'alert' : undefined}>
      <p><Prose text={notice.text} /></p>
      {#if notice.action}<button class="outlined" onclick={() => (notices.dismiss(notice), notice.action?.run())}>
          {notice.action.label}
        </button>{/if}
      <button aria-label="Dismiss" onclick={() => notices.dismiss(notice)}><X size={15} /></button>
    </div>
  {/each}
</aside>

<style>
  aside {
    position: fixed;
    top: 50px;
    left: 50%;
    z-index: 10;
    display: grid;
    justify-items: center;
    gap: 6px;
    width: max-content;
    max-width: min(640px, 90vw);
    transform: translateX(-50%);
  }
  div {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 8px 8px 8px 14px;
    border: 1px solid var(--control);
    border-radius: 8px;
    background: var(--paper);
    box-shadow: 0 6px 24px #0003;
    overflow-wrap: anywhere;
  }
  button {
    flex: none;
  }
  .error {
    border-color: var(--fault);
    border-left-width: 4px;
  }
</style>
