<script lang="ts">
  import type { Finding, Report } from '../../shared/engine/check/check';
  import { counted } from '../../shared/syntax/problem';
  import Prose from '../figures/Prose.svelte';
  import Pane from '../panes/Pane.svelte';
  import Scroller from '../panes/Scroller.svelte';
  import { app } from '../state/app.svelte';
  import { exampleDocument } from '../state/document';

  const { workspace, run } = app;
  let checked = $state.raw<{ subject: string; report: Report } | null>(null);
  let busy = $state(false);

  const subject = $derived(workspace.ladder.rules?.text ?? workspace.ladder.language);
  const report = $derived(checked?.subject === subject ? checked.report : null);

  async function check(): Promise<void> {
    const asked = subject;
    run.settle();
    busy = true;
    const result = await run.client.attempt('check', null);
    busy = false;
    if (result && 'refusal' in result) app.notices.fail(`Check could not finish. ${result.refusal}`);
    else if (result) checked = { subject: asked, report: result };
  }

  function open(example: NonNullable<Finding['example']>): void {
    const { language, mode } = workspace.ladder;
    workspace.replaceProgram(exampleDocument(language, { title: 'Found by Check', ...example }, mode));
  }
</script>

<Pane title="Check" ofRun={false}>
  {#snippet tools()}
    <button class="outlined" disabled={busy || run.problems.some(({ field }) => field === 'rules')} onclick={check}>
      {busy ? 'Checking…' : 'Check'}
    </button>
  {/snippet}
  <Scroller label="Findings">
    <div aria-live="polite">
      {#if report}
        <ul>
          {#each report.findings as { severity, message, example } (message)}
            <li class={severity}>
              <strong>{severity === 'error' ? 'Error.' : 'Warning.'}</strong>
              <Prose text={message} />
              {#if example}
                <p class="example">
                  <code>{example.program}{example.store && `, ${example.store}`}</code>
                  <button class="outlined" onclick={() => open(example)}>Open it</button>
                </p>
              {/if}
            </li>
          {/each}
        </ul>
        <p>{report.findings.length === 0 ? 'No fault was found in' : 'It tried'} {counted(report.tried, 'program')}.</p>
      {:else}
        <p>Runs generated programs, to find one on which the two semantics, or two rules, disagree.</p>
      {/if}
      <p class="note">This is testing, not proof: rules can pass and still be wrong.</p>
    </div>
  </Scroller>
</Pane>

<style>
  li {
    margin: 4px 0 8px;
    padding-left: 8px;
    border-left: 3px solid var(--redex);
  }
  .error {
    border-color: var(--fault);
  }
  .example {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
    padding-top: 4px;
  }
  .example button {
    flex: none;
  }
</style>
