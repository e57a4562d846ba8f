<script lang="ts">
  import { app } from '../state/app.svelte';
  import BreakpointPane from '../panes/BreakpointPane.svelte';
  import DerivationPane from '../panes/DerivationPane.svelte';
  import Later from '../panes/Later.svelte';
  import RulePane from '../panes/RulePane.svelte';
  import SequencePane from '../panes/SequencePane.svelte';
  import Split, { type Part } from '../panes/Split.svelte';
  import StorePane from '../panes/StorePane.svelte';
  import SyntaxPane from '../panes/SyntaxPane.svelte';

  const left: Part[] = $derived([
    { name: 'program', share: 48, shown: app.shows('program'), content: program },
    { name: 'syntax', share: 52, shown: app.shows('syntax'), content: syntax },
  ]);
  const middle: Part[] = $derived([
    { name: 'derivation', share: 66, shown: app.shows('derivation'), content: derivation },
    {
      name: 'sequence',
      share: 34,
      shown: app.shows('sequence') && app.workspace.ladder.mode === 'small',
      content: sequence,
    },
  ]);
  const right: Part[] = $derived([
    { name: 'store', share: 27, shown: app.shows('store'), content: store },
    { name: 'rule', share: 48, shown: app.shows('rule'), content: rule },
    { name: 'breakpoints', share: 25, shown: app.shows('breakpoints'), content: breakpoints },
  ]);
  const anyOf = (parts: Part[]): boolean => parts.some(({ shown }) => shown !== false);
</script>

{#snippet program()}<Later load={() => import('../panes/ProgramPane.svelte')} />{/snippet}
{#snippet syntax()}<SyntaxPane />{/snippet}
{#snippet derivation()}<DerivationPane />{/snippet}
{#snippet sequence()}<SequencePane />{/snippet}
{#snippet store()}<StorePane />{/snippet}
{#snippet rule()}<RulePane />{/snippet}
{#snippet breakpoints()}<BreakpointPane />{/snippet}
{#snippet leftColumn()}<Split name="left" direction="vertical" parts={left} />{/snippet}
{#snippet middleColumn()}<Split name="middle" direction="vertical" parts={middle} />{/snippet}
{#snippet rightColumn()}<Split name="right" direction="vertical" parts={right} />{/snippet}

<Split
  name="columns"
  direction="horizontal"
  parts={[
    { name: 'left', share: 24, shown: anyOf(left), content: leftColumn },
    { name: 'middle', share: 54, shown: anyOf(middle), content: middleColumn },
    { name: 'right', share: app.shows('rule') ? 22 : 12, shown: anyOf(right), content: rightColumn },
  ]}
/>
