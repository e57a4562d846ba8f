<script lang="ts">
  import type { Play } from '@lucide/svelte';
  import { type CommandId, COMMANDS } from '../../shared/service/commands';
  import { hintFor, perform } from '../state/actions';

  let {
    command,
    icon: Icon,
    disabled = false,
    pressed,
  }: { command: CommandId; icon: typeof Play; disabled?: boolean; pressed?: boolean } = $props();
</script>

<!-- It stays focusable when it can do nothing, so that the focus is not lost at either end of a run. -->
<button
  aria-label={COMMANDS[command].label}
  title={hintFor(command)}
  aria-disabled={disabled}
  aria-pressed={pressed}
  onclick={() => disabled || perform(command)}
>
  <Icon size={18} />
</button>

<style>
  button {
    flex: none;
    width: 32px;
    height: 32px;
    padding: 0;
  }
  button[aria-disabled='true'] {
    opacity: 0.35;
    cursor: default;
  }
  button[aria-pressed='true'],
  button[aria-pressed='true']:hover:not(:disabled) {
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
