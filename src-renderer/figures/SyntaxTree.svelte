<script lang="ts">
  import type { SyntaxNode } from '../../shared/debugger/views';
  import { type SyntaxGroup, syntaxScene } from '../../shared/figures/scenes/syntax-scene';
  import type { Size } from '../../shared/layout/metrics';
  import { counted } from '../../shared/syntax/problem';
  import { app } from '../state/app.svelte';
  import type { Camera } from './camera';
  import Shapes from './Shapes.svelte';
  import TreeCanvas from './TreeCanvas.svelte';

  interface Props {
    nodes: readonly SyntaxNode[];
    onchoose: (node: SyntaxNode) => void;
    onfold: (node: SyntaxNode) => void;
    /** Given where choosing a node sets a breakpoint on it. */
    hasBreakpoint?: (node: SyntaxNode) => boolean;
    /** Hears of the room that the tree should be folded to. */
    onroom?: (room: Size) => void;
    camera?: Camera;
  }
  let { nodes, onchoose, onfold, hasBreakpoint, onroom = () => {}, camera = $bindable() }: Props = $props();

  const MARKS = { redex: 'in the redex', result: 'just rewritten', changed: 'changed', fault: 'at fault' };
  const scene = $derived(syntaxScene(nodes));
  const focus = $derived(
    scene.groups.find(({ node }) => node.mark && node.mark !== 'result') ??
      scene.groups.find(({ node }) => node.mark) ??
      null,
  );

  function describe({ node }: SyntaxGroup): string {
    const { text, mark, folded } = node;
    return [
      text,
      mark && MARKS[mark],
      folded > 0 && `${counted(folded, 'node')} folded`,
      hasBreakpoint?.(node) && 'breakpoint',
    ]
      .filter(Boolean)
      .join(', ');
  }
</script>

{#if nodes.length === 0}
  <p class="note">No term is left, only the store.</p>
{:else}
  <TreeCanvas
    bind:camera
    label="Syntax tree"
    rootAt="top"
    {scene}
    focus={focus ? [focus] : []}
    anchor={{ y: 'start' }}
    {onroom}
    {describe}
    onfold={({ node }) => onfold(node)}
    onchoose={({ node }) => onchoose(node)}
    onbreak={({ node }) => hasBreakpoint && onchoose(node)}
  >
    {#snippet draw({ node, width, height, shapes })}
      {#if app.isPointed(node.span)}<rect
          class="pointed"
          x="-3"
          y="-3"
          width={width + 6}
          height={height + 6}
          rx="8"
        />{/if}
      <Shapes {shapes} />
      {#if hasBreakpoint?.(node)}<circle cx="0" cy="2" r="5" />{/if}
      {#if node.folded > 0}
        <rect class="target" role="presentation" y={height} {width} height="18" onclick={() => onfold(node)}>
          <title>Unfold</title>
        </rect>
      {/if}
    {/snippet}
  </TreeCanvas>
{/if}

<style>
  p {
    margin: auto;
    padding-bottom: 8px;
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
