<script lang="ts">
  import { Plus, X } from '@lucide/svelte';
  import type { Breakpoint } from '../../shared/debugger/requests';
  import { quote } from '../../shared/syntax/problem';
  import Prose from '../figures/Prose.svelte';
  import { app } from '../state/app.svelte';
  import Pane from './Pane.svelte';
  import Scroller from './Scroller.svelte';

  const { run, workspace } = app;
  const { breakpoints, program } = $derived(workspace.ladder);

  /** The kinds that are typed in, not clicked. */
  const kinds = $derived(
    [
      { kind: 'condition', label: 'When', example: 'x = 3', offered: run.language?.hasStore },
      { kind: 'variable', label: 'Change', example: 'x', offered: run.language?.hasState },
      { kind: 'output', label: 'Output', example: 'any value', offered: run.language?.hasOutput },
    ].filter(({ offered }) => offered),
  );
  let chosen = $state('condition');
  let text = $state('');
  const kind = $derived(kinds.find((each) => each.kind === chosen) ?? kinds[0]);

  function add(event: SubmitEvent): void {
    event.preventDefault();
    const typed = text.trim();
    if (typed === '' && kind?.kind !== 'output') return;
    const breakpoint: Breakpoint =
      kind?.kind === 'output'
        ? { kind: 'output', value: typed, enabled: true }
        : kind?.kind === 'variable'
          ? { kind: 'variable', name: typed, enabled: true }
          : { kind: 'condition', text: typed, enabled: true };
    if (!workspace.hasBreakpoint(breakpoint)) workspace.toggleBreakpoint(breakpoint);
    text = '';
  }

  function describe(breakpoint: Breakpoint): string {
    switch (breakpoint.kind) {
      case 'line':
        return `Line ${breakpoint.line}`;
      case 'node':
        return `At ${quote(program.slice(breakpoint.from, breakpoint.to).replace(/\s+/g, ' '))}`;
      case 'rule':
        return `Rule ${breakpoint.rule}`;
      case 'variable':
        return `${quote(breakpoint.cell === undefined ? breakpoint.name : breakpoint.name ? `${breakpoint.cell}(${breakpoint.name})` : breakpoint.cell)} changes`;
      case 'condition':
        return `${quote(breakpoint.text)} becomes true`;
      case 'output':
        return breakpoint.value ? `${quote(breakpoint.value)} is printed` : 'Anything is printed';
    }
  }
</script>

<Pane title="Breakpoints" ofRun={false}>
  <Scroller label="Breakpoints that are set" follows={run.snapshot?.pausedBy}>
    <ul>
      {#each breakpoints as breakpoint, index (index)}
        {@const name = describe(breakpoint)}
        {@const here = run.live && run.snapshot?.pausedBy === index}
        {@const problem = run.breakpointProblems[index]}
        <li aria-current={here ? 'true' : undefined}>
          <label>
            <input
              type="checkbox"
              checked={breakpoint.enabled}
              onchange={() =>
                workspace.setBreakpoints(breakpoints.with(index, { ...breakpoint, enabled: !breakpoint.enabled }))}
            />
            <span>
              <Prose text={name} />{#if here}<span class="note">&nbsp;◂ here</span>{/if}
            </span>
          </label>
          <button
            class="quiet"
            aria-label="Remove: {name.replaceAll('`', '')}"
            onclick={() => workspace.toggleBreakpoint(breakpoint)}
          >
            <X size={14} />
          </button>
          {#if problem}<p class="note why"><Prose text={problem} /></p>{/if}
        </li>
      {:else}
        <li class="note">Click a line, a node or a rule.</li>
      {/each}
    </ul>
  </Scroller>
  {#if kind}
    <form onsubmit={add}>
      <select aria-label="Kind of breakpoint" bind:value={() => kind.kind, (picked) => (chosen = picked)}>
        {#each kinds as each (each.kind)}<option value={each.kind}>{each.label}</option>{/each}
      </select>
      <input
        aria-label="New breakpoint"
        placeholder={kind.example}
        maxlength="2000"
        spellcheck="false"
        bind:value={text}
      />
      <button class="outlined" aria-label="Add the breakpoint"><Plus size={15} /></button>
    </form>
  {/if}
</Pane>

<style>
  li {
    display: flex;
    flex-wrap: wrap;
    margin: 0 -6px;
    padding-left: 6px;
    border-radius: 4px;
  }
  li[aria-current] {
    background: var(--focus-wash);
  }
  label {
    display: flex;
    flex: 1 1 0;
    align-items: center;
    gap: 0.4em;
    min-width: 0;
  }
  .why {
    flex-basis: 100%;
    padding: 0 6px 0.2em 1.9em;
    color: var(--fault);
  }
  form {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
    padding: 0 12px 8px;
    font-size: 14px;
  }
  form input {
    flex: 1 1 5em;
    width: 0;
    font-family: var(--mono);
  }
</style>
