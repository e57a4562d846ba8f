<svelte:options namespace="svg" />

<script lang="ts">
  import type { Shape } from '../../shared/figures/scenes/scene';
  import { drawShapes } from './draw';

  let { shapes }: { shapes: readonly Shape[] } = $props();
</script>

<g {@attach (group: SVGGElement) => drawShapes(group, shapes)} />

<style>
  g {
    font-family: var(--mono);
    text-rendering: geometricPrecision;
  }
  g :global {
    text {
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
  }
</style>
