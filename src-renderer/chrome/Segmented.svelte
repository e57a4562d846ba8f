<script lang="ts" generics="T extends string">
  interface Props {
    label: string;
    /** A value, its name, and a sign to set after that. */
    options: readonly (readonly [T, string, string?])[];
    value: T;
    onchoose: (value: T) => void;
    /** Quiet ones are underlined like tabs, and the others are filled. */
    quiet?: boolean;
  }
  let { label, options, value, onchoose, quiet = false }: Props = $props();
</script>

<div class:quiet role="group" aria-label={label}>
  {#each options as [each, name, sign] (each)}
    <button aria-pressed={value === each} onclick={() => value === each || onchoose(each)}>
      {name}{#if sign}<span class="code" aria-hidden="true">{sign}</span>{/if}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: none;
  }
  button {
    height: 28px;
    padding: 0 10px;
    border-radius: 0;
  }
  div:not(.quiet) {
    overflow: hidden;
    border: 1px solid var(--control);
    border-radius: 6px;
    background: var(--paper);
  }
  div:not(.quiet) button[aria-pressed='true'] {
    outline-color: var(--on-accent);
    outline-offset: -4px;
    background: var(--accent);
    color: var(--on-accent);
  }
  .quiet button {
    height: 32px;
    padding: 0 8px;
  }
  .quiet button[aria-pressed='true'] {
    box-shadow: inset 0 -2.5px var(--accent);
    color: var(--accent);
  }
  span {
    font-size: 1.35em;
    line-height: 0;
  }
</style>
