<script lang="ts">
  import { draftRule } from '../../shared/rules/file/draft';
  import RuleCard from '../figures/RuleCard.svelte';
  import Pane from '../panes/Pane.svelte';
  import Scroller from '../panes/Scroller.svelte';
  import { hintFor, perform } from '../state/actions';
  import { app } from '../state/app.svelte';

  let { cursor }: { cursor: number } = $props();

  const { workspace, run } = app;
  const draft = $derived(
    workspace.ladder.rules && run.language
      ? draftRule(workspace.ladder.rules.text, cursor, run.language.notation)
      : null,
  );
  // A rule that has been read is set as it was understood, so that `<` and `>` become angle brackets.
  const read = $derived(run.current && run.language?.rules.find(({ name, span }) => name === draft?.name && span));
</script>

<Pane title="Typeset rule" ofRun={false}>
  {#snippet tools()}
    <button class="quiet" title={hintFor('rules')} onclick={() => perform('rules')}>All rules</button>
  {/snippet}
  <Scroller label="The rule at the cursor">
    <div>
      {#if draft}
        <RuleCard rule={read || { ...draft, kind: 'side', span: null }} inert />
      {:else}
        <p class="note">Put the cursor in a rule to see it typeset.</p>
      {/if}
    </div>
  </Scroller>
</Pane>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    place-items: center;
    min-height: 100%;
    font-size: 1.1em;
  }
  p {
    font-size: 0.85em;
  }
</style>
