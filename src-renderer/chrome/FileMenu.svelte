<script lang="ts">
  import { Trash2 } from '@lucide/svelte';
  import { type CommandId, MENUS } from '../../shared/service/commands';
  import type { FileRef } from '../../shared/service/host';
  import { headingOf } from '../../shared/service/rules';
  import { app } from '../state/app.svelte';
  import { rulesEdited } from '../state/document';
  import MenuItem from './MenuItem.svelte';
  import Popover from './Popover.svelte';

  const { host, workspace } = app;
  let recent = $state.raw<FileRef[]>([]);
</script>

<Popover label="File" onopen={async () => (recent = await host.recentFiles())}>
  {#snippet children(close)}
    {#each Object.keys(MENUS.File) as CommandId[] as command (command)}<MenuItem {command} {close} />{/each}
    {#if workspace.drafts.length > 0}<h2 class="caption">Unsaved drafts</h2>{/if}
    {#each workspace.drafts as draft (draft)}
      {@const rules = rulesEdited(draft) ? `✎ ${headingOf(draft.ladder.rules!.text).id ?? 'my'}.rules, ` : ''}
      {@const text = rules + draft.ladder.program.slice(0, 80).replace(/\s+/g, ' ') || draft.name}
      <div class="draft">
        <button class="item" title={draft.name} onclick={() => (close(), workspace.replace(draft))}>
          <span class="code">{text}</span>
        </button>
        <button
          class="quiet"
          aria-label="Discard this draft"
          title="Discard this draft"
          onclick={() => workspace.discard(draft)}
        >
          <Trash2 size={14} />
        </button>
      </div>
    {/each}
    {#if recent.length > 0}<h2 class="caption">Recent files</h2>{/if}
    {#each recent as { handle, name } (handle)}
      <button class="item" onclick={() => (close(), host.openRecent(handle!))}><span>{name}</span></button>
    {/each}
  {/snippet}
</Popover>

<style>
  .draft {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
  }
  span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
