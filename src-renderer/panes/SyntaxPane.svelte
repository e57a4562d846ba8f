<script lang="ts">
  import type { Box } from '../../shared/figures/scene';
  import { type SyntaxGroup, syntaxScene } from '../../shared/figures/syntax-scene';
  import { counted } from '../../shared/syntax/problem';
  import type { Camera } from '../figures/camera';
  import { toggled } from '../figures/folds';
  import Shapes from '../figures/Shapes.svelte';
  import TreeCanvas from '../figures/TreeCanvas.svelte';
  import ZoomButtons from '../figures/ZoomButtons.svelte';
  import { app } from '../state/app.svelte';
  import Pane from './Pane.svelte';

  const { run, workspace } = app;
  let camera = $state.raw<Camera>();

  const MARKS = { redex: 'in the redex', result: 'just rewritten', changed: 'changed', fault: 'at fault' };
  const scene = $derived(syntaxScene(run.snapshot?.syntax ?? []));
  const focus = $derived<Box | null>(
    scene.groups.find(({ node }) => node.mark && node.mark !== 'result') ??
      scene.groups.find(({ node }) => node.mark) ??
      null,
  );

  const breakpointOn = ({ node: { span } }: SyntaxGroup) => span && ({ kind: 'node', ...span, enabled: true } as const);
  const hasBreakpoint = (group: SyntaxGroup): boolean =>
    Boolean(group.node.span && workspace.hasBreakpoint(breakpointOn(group)!));
  const onbreak = (group: SyntaxGroup): void =>
    void (group.node.span && workspace.toggleBreakpoint(breakpointOn(group)!));

  function onfold({ key, node }: SyntaxGroup): void {
    const [openedTerms, closedTerms] = toggled(run.view.openedTerms, run.view.closedTerms, key, node.folded > 0);
    void run.look({ openedTerms, closedTerms });
  }

  function describe(group: SyntaxGroup): string {
    const { text, mark, folded } = group.node;
    return [
      text,
      mark && MARKS[mark],
      folded > 0 && `${counted(folded, 'node')} folded`,
      hasBreakpoint(group) && 'breakpoint',
    ]
      .filter(Boolean)
      .join(', ');
  }
</script>

<Pane title="Syntax tree">
  {#snippet tools()}<ZoomButtons {camera} of="syntax tree" />{/snippet}
  {#if run.snapshot && scene.groups.length === 0}
    <p class="note">No term is left, only the store.</p>
  {:else if scene.groups.length > 0}
    <TreeCanvas
      bind:camera
      label="Syntax tree"
      rootAt="top"
      {scene}
      {focus}
      {describe}
      {onfold}
      {onbreak}
      onchoose={onbreak}
    >
      {#snippet draw(group)}
        {@const { node, width, height } = group}
        {#if app.isPointed(node.span)}<rect
            class="pointed"
            x="-3"
            y="-3"
            width={width + 6}
            height={height + 6}
            rx="8"
          />{/if}
        <Shapes shapes={group.shapes} />
        {#if hasBreakpoint(group)}<circle cx="0" cy="2" r="5" />{/if}
        {#if node.folded > 0}
          <rect class="target" role="presentation" y={height} {width} height="18" onclick={() => onfold(group)}>
            <title>Unfold</title>
          </rect>
        {/if}
      {/snippet}
    </TreeCanvas>
  {/if}
</Pane>

<style>
  p {
    margin: auto;
  }
  .pointed {
    fill: var(--linked);
    stroke: var(--meta);
  }
  .target {
    fill: transparent;
    cursor: pointer;
  }
  circle {
    fill: var(--fault);
    stroke: var(--paper);
  }
</style>
