<script lang="ts">
  import { grouped } from '../../shared/syntax/problem';
  import Rows from '../figures/Rows.svelte';
  import { go } from '../state/actions';
  import { app } from '../state/app.svelte';
  import Pane from './Pane.svelte';
  import Scroller from './Scroller.svelte';

  const { run } = app;
  /** Paging keeps a few rows from the page before. */
  const PAGE = 10;

  const rows = $derived(run.snapshot?.rows ?? []);
  const position = $derived(Math.min(run.snapshot?.position ?? 0, run.snapshot?.visited ?? 0));
  const first = $derived(rows[0]?.step ?? 0);
  const later = $derived((run.snapshot?.visited ?? 0) - (rows.at(-1)?.step ?? 0));
</script>

<Pane title="Sequence">
  <Scroller label="Steps" follows={rows}>
    {#if first > 0}
      <button class="quiet more" onclick={() => run.look({ firstRow: Math.max(0, first - PAGE) })}>
        ⋯ {grouped(first)} earlier
      </button>
    {/if}
    <Rows {rows} {position} dims onpick={(step) => go({ kind: 'to', position: step })} />
    {#if later > 0 && rows.length > 0}
      <button class="quiet more" onclick={() => run.look({ firstRow: first + PAGE })}>
        ⋯ {grouped(later)} later
      </button>
    {/if}
  </Scroller>
</Pane>

<style>
  .more {
    width: 100%;
  }
</style>
