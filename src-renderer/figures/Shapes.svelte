<svelte:options namespace="svg" />

<script lang="ts">
  import { untrack } from 'svelte';
  import { faceOf, type Ink, type Shape } from '../../shared/figures/scene';

  let { shapes }: { shapes: readonly Shape[] } = $props();

  // Each step brings a whole new scene, most of which is as it was.
  const signature = $derived(JSON.stringify(shapes));
  const settled = $derived(signature ? untrack(() => shapes) : []);

  const paint = (ink: Ink | undefined): string => (ink ? `var(--${ink})` : 'none');
</script>

{#each settled as shape, index (index)}
  {#if shape.kind === 'text'}
    <!-- prettier-ignore -->
    <text y={shape.y} font-size={shape.size}>{#each shape.spans as { x, text, ink, size }, at (at)}<tspan {x} font-size={size} class={faceOf(ink)} fill={paint(ink)}>{text}</tspan>{/each}</text>
  {:else if shape.kind === 'line'}
    <path
      d="M{shape.x1} {shape.y1}L{shape.x2} {shape.y2}"
      class:slanted={shape.y1 !== shape.y2}
      stroke={paint(shape.ink)}
      stroke-width={shape.weight}
      stroke-dasharray={shape.dash}
    />
  {:else}
    {@const { x, y, width, height, radius, fill, stroke } = shape}
    <rect {x} {y} {width} {height} rx={radius} fill={paint(fill)} stroke={paint(stroke)} stroke-width="1.4" />
  {/if}
{/each}

<style>
  text {
    font-family: var(--mono);
    text-rendering: geometricPrecision;
    white-space: pre;
  }
  .bold {
    font-weight: 700;
  }
  .oblique {
    font-style: italic;
  }
  .slanted {
    transition: d var(--motion);
  }
</style>
