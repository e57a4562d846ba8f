<script lang="ts">
  import { counted, grouped } from '../../shared/syntax/problem';
  import Code from '../figures/Code.svelte';
  import { go } from '../state/actions';
  import { app } from '../state/app.svelte';
  import Pane from './Pane.svelte';
  import Scroller from './Scroller.svelte';

  const { run, workspace } = app;
  const snapshot = $derived(run.snapshot);
  const hasStore = $derived(run.language?.hasStore ?? true);
</script>

<Pane title={hasStore ? 'Store' : 'Result'}>
  {#if snapshot}
    {@const { variables, moreVariables, history, output, ending } = snapshot}
    <Scroller label="Variables" follows={snapshot}>
      <ul>
        {#each variables as { name, value, was } (name)}
          {@const open = run.view.variable === name}
          {@const breakpoint = { kind: 'variable', name, enabled: true } as const}
          <li aria-current={was ? 'true' : undefined}>
            <div class="row">
              <button
                class="variable"
                aria-expanded={open}
                title="Show the history of {name}"
                onclick={() => run.look({ variable: open ? null : name })}
              >
                <span class="code">{name}</span>
                <span class:changed={was}><Code text={value} /></span>
                {#if was}<span class="note">
                    {#if was.length > 0}was <Code text={was} />{:else}new{/if}
                  </span>{/if}
              </button>
              <button
                class="stop"
                aria-label="Pause when {name} changes"
                title="Pause when {name} changes"
                aria-pressed={workspace.hasBreakpoint(breakpoint)}
                onclick={() => workspace.toggleBreakpoint(breakpoint)}
              ></button>
            </div>
            {#if open && history}
              <ol aria-label="History of {name}">
                {#each history.writes.toReversed() as write (write.step)}
                  <li>
                    <button onclick={() => go({ kind: 'to', position: write.step })}>
                      <Code text={write.value} />
                      <span class="note">
                        {write.step === 0 ? 'at the start' : `at step ${grouped(write.step)}`}
                      </span>
                    </button>
                  </li>
                {/each}
                {#if history.more}<li class="note">Go to the earliest of these to see those before it.</li>{/if}
              </ol>
            {/if}
          </li>
        {/each}
      </ul>
      {#if moreVariables > 0}<p class="note">⋯ {counted(moreVariables, 'more variable')}</p>{/if}
      {#if variables.length === 0 && !ending?.value}<p class="note">
          {hasStore ? 'No variable has a value.' : 'No value yet.'}
        </p>{/if}
      {#if ending?.value}
        {#if hasStore}<h3 class="caption">Result</h3>{/if}
        <p class="value"><span class="result"><Code text={ending.value} /></span></p>
      {/if}
      {#if run.language?.hasOutput}
        <h3 class="caption">Output</h3>
        <ol class="output" aria-label="Output">
          {#if output.earlier > 0}<li class="note">⋯ {grouped(output.earlier)} earlier</li>{/if}
          {#each output.values as value, index (output.earlier + index)}
            {@const fresh = index >= output.values.length - output.fresh}
            <li class:changed={fresh} aria-current={fresh ? 'true' : undefined}><Code text={value} /></li>
          {:else}
            <li class="note">Nothing is printed yet.</li>
          {/each}
        </ol>
      {/if}
    </Scroller>
  {/if}
</Pane>

<style>
  .row {
    display: flex;
    margin: 0 -6px;
  }
  .variable {
    flex: 1;
    flex-wrap: wrap;
    align-items: baseline;
    justify-content: flex-start;
    gap: 0 0.7em;
    padding: 0.1em 6px;
    font-size: 1.14em;
    text-align: left;
  }
  .variable > .code {
    min-width: 2.2em;
  }
  .variable .note {
    font-size: 0.8em;
  }
  .stop::before {
    width: 10px;
    height: 10px;
    border: 1.5px solid var(--control);
    border-radius: 50%;
    content: '';
  }
  .stop[aria-pressed='true']::before {
    border-color: var(--fault);
    background: var(--fault);
  }
  li ol {
    margin: 0 0 0.3em 0.4em;
    padding-left: 0.4em;
    border-left: 2px solid var(--line);
  }
  li ol button {
    justify-content: space-between;
    width: 100%;
  }
  h3 {
    padding: 12px 0 4px;
  }
  .value {
    font-size: 1.4em;
  }
  .output {
    display: flex;
    flex-wrap: wrap;
    gap: 0.2em 1em;
  }
  .output li:not(.note) {
    font-size: 1.14em;
  }
</style>
