<script lang="ts">
  import { go } from '../state/actions';
  import { app } from '../state/app.svelte';
  import Dialog from './Dialog.svelte';

  let position = $state<number | null>(null);

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    app.dialog = null;
    void go({ kind: 'to', position: position ?? 0 });
  }
</script>

<Dialog title="Go to step">
  <form {onsubmit}>
    <input
      type="number"
      aria-label="Step number"
      required
      min="0"
      max={Number.MAX_SAFE_INTEGER}
      placeholder={String(app.run.position)}
      bind:value={position}
    />
    <button class="primary">Go</button>
  </form>
</Dialog>

<style>
  form {
    display: flex;
    gap: 8px;
    padding: 2px 12px 10px;
  }
</style>
