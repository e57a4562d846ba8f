<script lang="ts">
  import { X } from '@lucide/svelte';
  import type { Snippet } from 'svelte';
  import { app } from '../state/app.svelte';

  let { title, size = 'fit', children }: { title: string; size?: 'fit' | 'full'; children: Snippet } = $props();

  /** When it goes, the focus returns to where it was. */
  function show(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    (dialog.querySelector<HTMLElement>('input') ?? dialog).focus();
    return () => (opener instanceof HTMLElement ? opener.focus() : undefined);
  }
</script>

<dialog tabindex="-1" class={size} aria-label={title} {@attach show} oncancel={() => (app.dialog = null)}>
  <h2>{title}</h2>
  {@render children()}
  <button class="close" aria-label="Close" onclick={() => (app.dialog = null)}><X size={18} /></button>
</dialog>

<style>
  dialog {
    display: flex;
    flex-direction: column;
    max-width: calc(100vw - 48px);
    max-height: calc(100vh - 40px);
    padding: 0 8px 10px;
    outline: none;
    overflow: hidden;
    border: 1px solid var(--control);
    border-radius: 10px;
    background: var(--paper);
    box-shadow: 0 16px 60px #0005;
    color: inherit;
  }
  .full {
    width: 1180px;
    height: 860px;
  }
  dialog::backdrop {
    background: #0b0f1a66;
  }
  h2 {
    padding: 14px 48px 10px 12px;
    font-size: 17px;
  }
  .close {
    position: absolute;
    top: 10px;
    right: 10px;
    height: 32px;
  }
</style>
