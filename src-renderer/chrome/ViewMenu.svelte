<script lang="ts">
  import { Minus, Plus } from '@lucide/svelte';
  import { app } from '../state/app.svelte';
  import { type PaneName, PANES } from '../state/settings.svelte';
  import CommandButton from './CommandButton.svelte';
  import MenuItem from './MenuItem.svelte';
  import Popover from './Popover.svelte';

  const { settings } = app;
  const THEME_NAMES = { system: 'As the system', light: 'Light', dark: 'Dark', contrast: 'High contrast' };
</script>

<Popover label="View">
  {#snippet children(close)}
    <label class="item">
      Theme
      <select
        value={settings.values.theme}
        onchange={({ currentTarget }) => settings.set({ theme: currentTarget.value as keyof typeof THEME_NAMES })}
      >
        {#each Object.entries(THEME_NAMES) as [value, name] (value)}<option {value}>{name}</option>{/each}
      </select>
    </label>
    <div class="item">
      Text size
      <span class="size">
        <CommandButton command="smaller" icon={Minus} />
        {Math.round(100 * settings.values.zoom)}%
        <CommandButton command="larger" icon={Plus} />
      </span>
    </div>
    <h2 class="caption">{app.presenting ? 'Panes while presenting' : 'Panes'}</h2>
    {#each Object.entries(PANES) as [PaneName, string][] as [pane, name] (pane)}
      <label class="item">
        {name}<input type="checkbox" checked={app.shows(pane)} onchange={() => app.togglePane(pane)} />
      </label>
    {/each}
    <h2 class="caption">More</h2>
    <MenuItem command="swap" {close} />
    <MenuItem command="rules" {close} />
    <MenuItem command="shortcuts" {close} />
  {/snippet}
</Popover>

<style>
  .size {
    display: flex;
    align-items: center;
    gap: 4px;
  }
</style>
