<script lang="ts">
  import { untrack } from 'svelte';
  import { bestProofScene, type ProofGroup, proofScene } from '../../shared/figures/proof-scene';
  import { COLUMN, LINE } from '../../shared/figures/scene';
  import { counted } from '../../shared/syntax/problem';
  import { plainText } from '../../shared/syntax/text';
  import type { Camera } from '../figures/camera';
  import Code from '../figures/Code.svelte';
  import Shapes from '../figures/Shapes.svelte';
  import TreeCanvas from '../figures/TreeCanvas.svelte';
  import ZoomButtons from '../figures/ZoomButtons.svelte';
  import { app } from '../state/app.svelte';
  import EndingPanel from './EndingPanel.svelte';
  import Pane from './Pane.svelte';
  import Scroller from './Scroller.svelte';

  const { run, workspace, settings } = app;
  let camera = $state.raw<Camera>();
  let width = $state(0);
  let height = $state(0);

  const snapshot = $derived(run.snapshot);
  const small = $derived(workspace.ladder.mode === 'small');
  const stuck = $derived(small && snapshot?.ending?.outcome === 'stuck');
  const scene = $derived(
    small
      ? bestProofScene(snapshot?.proof.nodes ?? [], width / app.zoom, height / app.zoom)
      : proofScene(snapshot?.proof.nodes ?? []),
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

  // Subtrees fold until the tree fits the pane at three quarters of its natural size.
  $effect(() => {
    const columns = Math.round(width / (0.75 * COLUMN * app.zoom));
    untrack(() => columns > 0 && columns !== run.view.folding.columns && run.refold({ columns }));
  });

  function onfold({ node: { id, folded, more } }: ProofGroup): void {
    const { folding } = run.view;
    if (more) return run.refold({ pinned: [...folding.pinned, ...more] });
    const [opened, closed] = [folding.opened, folding.closed].map((ids) => ids.filter((each) => each !== id));
    (folded > 0 ? opened : closed)!.push(id);
    run.refold({ opened, closed });
  }

  const onchoose = (group: ProofGroup): void =>
    group.node.more
      ? onfold(group)
      : void run.look({ selected: run.view.selected === group.node.id ? null : group.node.id });
  const breakpointOn = (rule: string) => ({ kind: 'rule', rule, enabled: true }) as const;
  const onbreak = ({ node: { rule } }: ProofGroup): void =>
    void (rule && workspace.toggleBreakpoint(breakpointOn(rule)));

  function describe({ node }: ProofGroup): string {
    const judgment = [plainText(node.left), node.arrow, plainText(node.right)].join(' ').trim();
    const state = node.rule
      ? `by ${node.rule}`
      : { open: 'open', failed: 'no derivation', gap: 'folded', closed: '' }[node.state];
    return [judgment, state, node.folded > 0 && `${counted(node.folded, 'node')} folded`].filter(Boolean).join(', ');
  }

  function toggleStaged(): void {
    run.staged = !run.staged;
    void run.look({ stage: run.staged ? 1 : null });
  }
</script>

{#snippet toggle(label: string, title: string, pressed: boolean, act: () => void)}
  <button class="quiet" {title} aria-pressed={pressed} onclick={act}>{label}</button>
{/snippet}

<Pane title="Derivation">
  {#snippet tools()}
    {#if stuck && snapshot!.position > 0}
      {@render toggle(
        'Last step',
        'Show the last step that was taken, not the one that failed',
        run.view.lastStep,
        () => run.look({ lastStep: !run.view.lastStep }),
      )}
    {/if}
    {#if small}
      {@const stages = snapshot?.stages ?? 0}
      {#if run.staged && stages > 0}<span class="note stage">
          Stage {Math.min(run.view.stage ?? stages, stages)} of {stages}
        </span>{/if}
      {@render toggle(
        'In stages',
        'Build each justification a goal at a time, as on a blackboard',
        run.staged,
        toggleStaged,
      )}
    {/if}
    {@render toggle(
      'Unfold all',
      'Unfold every subtree and every round of a loop',
      run.unfolded,
      () => ((run.unfolded = !run.unfolded), run.refold({ opened: [], closed: [], pinned: [] })),
    )}
    {@render toggle(
      'Short names',
      'Give long stores and commands short names, with a legend',
      settings.values.abbreviate,
      () => (settings.set({ abbreviate: !settings.values.abbreviate }), run.look()),
    )}
    <ZoomButtons {camera} of="derivation" />
  {/snippet}
  {#if snapshot}
    <TreeCanvas
      bind:camera
      bind:width
      bind:height
      label="Derivation"
      rootAt="bottom"
      {scene}
      {focus}
      {describe}
      {onfold}
      {onchoose}
      {onbreak}
    >
      {#snippet draw(group)}
        {@const { node, label, sign, bar } = group}
        {@const pointed = node.span !== null && node.span.from === app.pointed?.from && node.span.to === app.pointed.to}
        <rect
          class="ground"
          class:current={node.highlight === 'focus' && (!small || run.view.stage !== null)}
          class:selected={node.id === run.view.selected}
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
        {#if label && node.rule}
          <rect
            class="target"
            class:stop={workspace.hasBreakpoint(breakpointOn(node.rule))}
            role="presentation"
            x={label.x - 3}
            y={label.y}
            width={label.width + 6}
            height={label.height}
            rx="9"
            onclick={() => onbreak(group)}
          >
            <title>{node.added ? '† Not in the course. ' : ''}Click to pause wherever {node.rule} is used.</title>
          </rect>
        {/if}
      {/snippet}
    </TreeCanvas>
    {#if snapshot.proof.legend.length > 0}
      <div class="legend">
        <Scroller label="Legend">
          <dl>
            {#each snapshot.proof.legend as { name, text } (name)}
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
    {#if snapshot.ending && snapshot.ending.outcome !== 'done'}<EndingPanel ending={snapshot.ending} />{/if}
  {/if}
</Pane>

<style>
  .stage {
    padding-right: 6px;
  }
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
