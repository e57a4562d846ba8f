<script lang="ts">
  import DerivationPane from '../panes/DerivationPane.svelte';
  import GraphPane from '../panes/GraphPane.svelte';
  import OutcomesPane from '../panes/OutcomesPane.svelte';
  import ProgramPane from '../panes/ProgramPane.svelte';
  import SequencePane from '../panes/SequencePane.svelte';
  import Split from '../panes/Split.svelte';
  import { app } from '../state/app.svelte';

  /* Every way that the program can run. Big steps make no graph, so there each outcome opens its derivation. */

  const isSmall = $derived(app.workspace.ladder.mode === 'small');
</script>

{#snippet program()}<ProgramPane />{/snippet}
{#snippet outcomes()}<OutcomesPane />{/snippet}
{#snippet graph()}{#if isSmall}<GraphPane />{:else}<DerivationPane />{/if}{/snippet}
{#snippet sequence()}<SequencePane />{/snippet}
{#snippet left()}<Split
    name="ends"
    direction="vertical"
    parts={[
      { name: 'program', share: 36, shown: app.shows('program'), content: program },
      { name: 'outcomes', share: 64, content: outcomes },
    ]}
  />{/snippet}
{#snippet right()}<Split
    name="paths"
    direction="vertical"
    parts={[
      { name: 'graph', share: 76, content: graph },
      { name: 'sequence', share: 24, shown: isSmall && app.shows('sequence'), content: sequence },
    ]}
  />{/snippet}

<Split
  name="graph"
  direction="horizontal"
  parts={[
    { name: 'left', share: 23, content: left },
    { name: 'right', share: 77, content: right },
  ]}
/>
