<script lang="ts">
  import type { Proof, ProofNode } from '../../shared/debugger/views';
  import { bestProofScene, type ProofGroup, proofScene } from '../../shared/figures/proof-scene';
  import { LINE } from '../../shared/figures/scene';
  import { counted } from '../../shared/syntax/problem';
  import { plainText } from '../../shared/syntax/text';
  import Scroller from '../panes/Scroller.svelte';
  import { app } from '../state/app.svelte';
  import type { Camera } from './camera';
  import Code from './Code.svelte';
  import Shapes from './Shapes.svelte';
  import TreeCanvas from './TreeCanvas.svelte';

  interface Props {
    label: string;
    proof: Proof;
    /** Whether judgments are broken into lines to suit the pane. A tree that grows keeps its breaks, so that it does not jump. */
    reflows?: boolean;
    showsFocus?: boolean;
    selected?: number | null;
    onrefold: (node: ProofNode) => void;
    onselect?: (node: ProofNode) => void;
    /** Given where a click on a rule's name sets a breakpoint. */
    onrule?: (rule: string) => void;
    camera?: Camera;
    width?: number;
  }
  let {
    label,
    proof,
    reflows = false,
    showsFocus = true,
    selected = null,
    onrefold,
    onselect,
    onrule,
    camera = $bindable(),
    width = $bindable(0),
  }: Props = $props();

  let height = $state(0);

  const scene = $derived(
    reflows ? bestProofScene(proof.nodes, width / app.zoom, height / app.zoom) : proofScene(proof.nodes),
  );
  const focus = $derived.by(() => {
    const group = scene.groups.findLast(({ node }) => node.highlight);
    return group
      ? {
          x: group.x,
          y: group.y - LINE,
          width: Math.max(group.width, group.label ? group.label.x + group.label.width : 0),
          height: group.height + LINE,
        }
      : null;
  });

  const onfold = ({ node }: ProofGroup): void => onrefold(node);
  const onchoose = ({ node }: ProofGroup): void => (node.more ? onrefold(node) : onselect?.(node));
  const onbreak = ({ node: { rule } }: ProofGroup): void => void (rule && onrule?.(rule));

  function describe({ node }: ProofGroup): string {
    const judgment = [plainText(node.left), node.arrow, plainText(node.right)].join(' ').trim();
    const state = node.rule
      ? `by ${node.rule}`
      : { open: 'open', failed: 'no derivation', gap: 'folded', closed: '' }[node.state];
    return [judgment, state, node.folded > 0 && `${counted(node.folded, 'node')} folded`].filter(Boolean).join(', ');
  }
</script>

<TreeCanvas
  bind:camera
  bind:width
  bind:height
  {label}
  rootAt="bottom"
  {scene}
  {focus}
  {describe}
  {onfold}
  {onchoose}
  {onbreak}
>
  {#snippet draw(group)}
    {@const { node, label: name, sign, bar } = group}
    {@const pointed = node.span !== null && node.span.from === app.pointed?.from && node.span.to === app.pointed.to}
    <rect
      class="ground"
      class:current={node.highlight === 'focus' && showsFocus}
      class:selected={node.id === selected}
      class:pointed
      x="-5"
      y="2"
      width={group.width + 10}
      height={group.height - 4}
      rx="5"
    />
    <Shapes shapes={group.shapes} />
    {#if bar && !node.more}
      <rect
        class="target bar"
        role="presentation"
        x={bar.from}
        y="-4"
        width={bar.to - bar.from}
        height="8"
        onclick={() => onfold(group)}
      >
        <title>Fold or unfold the premises</title>
      </rect>
    {/if}
    {#if sign}<rect class="target" role="presentation" {...sign} onclick={() => onfold(group)}>
        <title>Unfold</title>
      </rect>{/if}
    {#if name && node.rule && onrule}
      <rect
        class="target"
        class:stop={app.workspace.hasBreakpoint({ kind: 'rule', rule: node.rule, enabled: true })}
        role="presentation"
        x={name.x - 3}
        y={name.y}
        width={name.width + 6}
        height={name.height}
        rx="9"
        onclick={() => onbreak(group)}
      >
        <title>{node.added ? '† Not in the course. ' : ''}Click to pause wherever {node.rule} is used.</title>
      </rect>
    {/if}
  {/snippet}
</TreeCanvas>
{#if proof.legend.length > 0}
  <div class="legend">
    <Scroller label="Legend">
      <dl>
        {#each proof.legend as { name, text } (name)}
          <div>
            <dt>
              <Code
                text={[
                  { text: name, style: 'meta' },
                  { text: ' = ', style: 'faint' },
                ]}
              />
            </dt>
            <dd><Code {text} linked /></dd>
          </div>
        {/each}
      </dl>
    </Scroller>
  </div>
{/if}

<style>
  .ground,
  .target {
    fill: transparent;
  }
  .target {
    cursor: pointer;
  }
  .bar:hover {
    fill: var(--accent);
    opacity: 0.2;
  }
  .current {
    fill: var(--focus-wash);
    stroke: var(--accent);
    stroke-width: 0.8;
  }
  .pointed {
    fill: var(--linked);
    stroke: var(--meta);
  }
  .selected {
    stroke: var(--accent);
    stroke-dasharray: 5 3;
    stroke-width: 1.6;
  }
  .stop {
    stroke: var(--fault);
    stroke-width: 1.6;
  }
  .legend {
    display: flex;
    flex: none;
    max-height: 32%;
    padding-top: 6px;
    border-top: 1px dashed var(--line);
    font-size: 0.96em;
  }
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 0.1em 2.2em;
  }
  dl div {
    display: flex;
  }
  dt {
    flex: none;
  }
</style>
