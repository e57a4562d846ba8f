<script lang="ts">
  import { type CommandId, COMMANDS } from '../../shared/service/commands';
  import { keyLabel, perform } from '../state/actions';

  let { command, close }: { command: CommandId; close: () => void } = $props();

  const { label, keys } = $derived(COMMANDS[command]);
</script>

<button class="item" onclick={() => (close(), perform(command))}>
  {label}{#if keys[0]}<kbd aria-hidden="true">{keyLabel(keys[0])}</kbd>{/if}
</button>
