<script lang="ts">
  import { grouped } from '../../shared/syntax/problem';
  import Code from '../figures/Code.svelte';
  import { go } from '../state/actions';
  import { app } from '../state/app.svelte';
  import Pane from './Pane.svelte';
  import Scroller from './Scroller.svelte';

  const { run } = app;
  /** Paging keeps a few rows from the page before. */
  const PAGE = 20;

  const rows = $derived(run.snapshot?.rows ?? []);
  const position = $derived(run.snapshot?.position ?? 0);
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
    <ol style:--digits={grouped(rows.at(-1)?.step ?? 0).length}>
      {#each rows as { step, arrow, text, rules } (step)}
        <li class:ahead={step > position} aria-current={step === position ? 'step' : undefined}>
          <button onclick={() => go({ kind: 'to', position: step })} tabindex={Math.abs(step - position) <= 1 ? 0 : -1}>
            <span class="number">{grouped(step)}</span>
            <span class="code">{arrow || ' '}</span>
            <span class="body">
              <Code {text} linked />
              <span class="rules">{rules.join(', ')}</span>
            </span>
          </button>
        </li>
      {/each}
    </ol>
    {#if later > 0 && rows.length > 0}
      <button class="quiet more" onclick={() => run.look({ firstRow: first + PAGE })}>
        ⋯ {grouped(later)} later
      </button>
    {/if}
  </Scroller>
</Pane>

<style>
  li button {
    display: grid;
    grid-template-columns: calc(max(var(--digits), 2) * 0.62em) auto minmax(0, 1fr);
    align-items: baseline;
    gap: 0.6em;
    width: 100%;
    padding: 0.22em 0.5em;
    border-radius: 4px;
    text-align: left;
  }
  li[aria-current] button {
    background: var(--focus-wash);
    box-shadow: inset 3px 0 var(--accent);
  }
  /* Steps that have been rewound are set in one quiet ink. */
  .ahead {
    --keyword: var(--faint);
    --numeral: var(--faint);
    --rule: var(--faint);
    --redex: transparent;
    --redex-wash: transparent;
    color: var(--faint);
  }
  .number {
    color: var(--faint);
    font-size: 0.9em;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  .body {
    white-space: normal;
  }
  .rules {
    float: right;
    padding: 0.1em 0 0 1em;
    color: var(--rule);
    font-size: 0.88em;
  }
  .more {
    width: 100%;
  }
</style>
