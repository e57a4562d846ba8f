<script lang="ts">
  /** A message, in which backquotes set code apart. */
  let { text }: { text: string } = $props();
</script>

<!-- prettier-ignore -->
{#each text.split('`') as part, index (index)}{#if index % 2}<code>{part}</code>{:else}{part}{/if}{/each}

<style>
  code {
    padding: 0 0.2em;
    border-radius: 3px;
    background: color-mix(in srgb, currentColor 8%, transparent);
    font-size: 0.95em;
  }
</style>
