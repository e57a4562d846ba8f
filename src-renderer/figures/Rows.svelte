<script lang="ts">
  import type { Row } from '../../shared/debugger/views';
  import { grouped } from '../../shared/syntax/problem';
  import { app } from '../state/app.svelte';
  import Code from './Code.svelte';

  interface Props {
    rows: readonly Row[];
    position: number;
    /** Whether rows after the position are set as having been rewound. */
    dims?: boolean;
    /** The step to mark as where two runs part. */
    differs?: number | null;
    onpick?: (step: number) => void;
  }
  let { rows, position, dims = false, differs = null, onpick }: Props = $props();
</script>

<ol style:--digits={grouped(rows.at(-1)?.step ?? 0).length}>
  {#each rows as { step, arrow, text, rules, span } (step)}
    <li
      class:ahead={dims && step > position}
      class:differs={step === differs}
      aria-current={step === position ? 'step' : undefined}
    >
      <button
        onpointerenter={() => (app.pointed = span)}
        onpointerleave={() => (app.pointed = null)}
        onclick={() => onpick?.(step)}
        tabindex={onpick && Math.abs(step - position) <= 1 ? 0 : -1}
      >
        <span class="number">{grouped(step)}</span>
        <span class="code">{arrow || ' '}</span>
        <span class="body">
          <Code {text} linked />
          <span class="rules">
            {#if step === differs}<strong>≠ first difference</strong>{/if}{rules.join(', ')}
          </span>
        </span>
      </button>
    </li>
  {/each}
</ol>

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
  .differs button {
    outline: 2px solid var(--fault);
    outline-offset: -2px;
  }
  strong {
    padding-right: 1em;
    color: var(--fault);
  }
</style>
