<script lang="ts">
  import { ChevronDown } from '@lucide/svelte';
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    onopen?: () => void;
    /** Is given the function that closes the panel. */
    children: Snippet<[() => void]>;
  }
  let { label, onopen, children }: Props = $props();

  const id = $props.id();
  let panel = $state<HTMLElement>();
  let place = $state({ left: 0, top: 0 });
  const WIDTH = 300;

  function onclick({ currentTarget }: MouseEvent & { currentTarget: HTMLElement }): void {
    const { left, bottom } = currentTarget.getBoundingClientRect();
    place = { left: Math.min(left, innerWidth - WIDTH - 8), top: bottom + 4 };
    onopen?.();
  }
</script>

<button class="opener" popovertarget={id} {onclick}>{label}<ChevronDown size={14} /></button>
<div
  {id}
  bind:this={panel}
  popover="auto"
  role="group"
  aria-label={label}
  style:left="{place.left}px"
  style:top="{place.top}px"
  style:width="{WIDTH}px"
>
  {@render children(() => panel?.hidePopover())}
</div>

<style>
  .opener {
    height: 32px;
  }
  div {
    max-height: calc(100vh - 70px);
    margin: 0;
    padding: 6px;
    border: 1px solid var(--control);
    border-radius: 8px;
    background: var(--paper);
    box-shadow: 0 8px 28px #0003;
    color: inherit;
  }
  div :global(.item) {
    display: flex;
    align-items: center;
    justify-content: space-between;
    width: 100%;
    min-height: 30px;
    padding: 0 8px;
  }
  div :global(.caption) {
    padding: 10px 8px 2px;
  }
</style>
