<script lang="ts">
  import { Scan, ZoomIn, ZoomOut } from '@lucide/svelte';
  import type { Camera } from './camera';

  let { camera, of }: { camera: Camera | undefined; of: string } = $props();

  const buttons = $derived([
    { icon: ZoomOut, label: `Zoom out of the ${of}`, act: () => camera?.zoomBy(0.8) },
    { icon: ZoomIn, label: `Zoom in on the ${of}`, act: () => camera?.zoomBy(1.25) },
    { icon: Scan, label: `Fit the ${of}`, act: () => camera?.fit() },
  ]);
</script>

{#each buttons as { icon: Icon, label, act } (label)}
  <button class="quiet icon" aria-label={label} title={label} onclick={act}><Icon size={15} /></button>
{/each}
