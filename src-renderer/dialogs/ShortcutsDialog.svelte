<script lang="ts">
  import { type Command, MENUS } from '../../shared/service/commands';
  import Scroller from '../panes/Scroller.svelte';
  import { keyLabel } from '../state/actions';
  import Dialog from './Dialog.svelte';

  const IN_A_TREE: Command[] = [
    { label: 'Walk from node to node', keys: ['↑ ↓ ← →'] },
    { label: 'Fold or unfold', keys: ['Space'] },
    { label: 'Explain this judgment’s rule', keys: ['Enter'] },
    { label: 'Breakpoint on this node or rule', keys: ['F9'] },
    { label: 'Zoom in, zoom out, fit', keys: ['+', '-', '0'] },
    { label: 'Leave a tree or a text field', keys: ['Esc'] },
  ];
  const groups: [string, readonly Command[]][] = [
    ['Run', [...Object.values(MENUS.Run), { label: 'Take one of several successors', keys: ['1 … 9'] }]],
    ['In a tree, reached with Tab', IN_A_TREE],
    ['File', Object.values(MENUS.File)],
    ['View', [...Object.values(MENUS.View), ...Object.values(MENUS.Help)]],
  ];
</script>

<Dialog title="Keyboard shortcuts">
  <Scroller label="Shortcuts">
    <div class="columns">
      {#each groups as [name, commands] (name)}
        <section>
          <h3 class="caption">{name}</h3>
          <dl>
            {#each commands.filter(({ keys }) => keys.length > 0) as { label, keys } (label)}
              <dt>{label}</dt>
              <dd>
                {#each keys as key (key)}<kbd>{keyLabel(key)}</kbd>{/each}
              </dd>
            {/each}
          </dl>
        </section>
      {/each}
    </div>
    <p class="note">
      The arrow keys, Home, End and the Page keys step only outside text fields. The function keys work everywhere.
    </p>
  </Scroller>
</Dialog>

<style>
  .columns {
    width: min(860px, 100vw - 100px);
    columns: 2 340px;
    column-gap: 40px;
  }
  section {
    padding-bottom: 14px;
    break-inside: avoid;
  }
  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 3px 12px;
    padding-top: 4px;
  }
  dd {
    text-align: right;
  }
  kbd {
    margin-left: 4px;
    padding: 1px 6px;
    border: 1px solid var(--control);
    border-radius: 4px;
    color: inherit;
  }
</style>
