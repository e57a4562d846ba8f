<script lang="ts">
  import { Maximize, ZoomIn, ZoomOut } from '@lucide/svelte';
  import type { Camera } from './camera';

  let { camera, of }: { camera: Camera | undefined; of: string } = $props();

  const buttons = $derived([
    { icon: ZoomOut, label: `Zoom out of the ${of}`, act: () => camera?.zoomBy(0.8) },
    { icon: ZoomIn, label: `Zoom in on the ${of}`, act: () => camera?.zoomBy(1.25) },
    { icon: Maximize, label: `Fit the ${of}`, act: () => camera?.fit() },
  ]);
</script>

{#each buttons as { icon: Icon, label, act } (label)}
  <button class="quiet" aria-label={label} title={label} onclick={act}><Icon size={15} /></button>
{/each}

<style>
  button {
    padding: 0;
  }
</style>
