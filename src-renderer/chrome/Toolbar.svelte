<script lang="ts">
  import { Presentation, Share } from '@lucide/svelte';
  import { LANGUAGE_IDS, titleOf } from '../../shared/languages';
  import { examplesOf } from '../../shared/languages/examples';
  import { hintFor, perform } from '../state/actions';
  import { app } from '../state/app.svelte';
  import { exampleDocument } from '../state/document';
  import CommandButton from './CommandButton.svelte';
  import FileMenu from './FileMenu.svelte';
  import ViewMenu from './ViewMenu.svelte';

  const { workspace, run } = app;
  const { language, mode } = $derived(workspace.ladder);

  function pickExample(select: HTMLSelectElement): void {
    const example = examplesOf(language)[Number(select.value)];
    select.value = '';
    if (example) workspace.replace(exampleDocument(language, example, mode));
  }
</script>

<header>
  <h1 class="unseen">Stepladder</h1>
  {#if app.presenting}
    <span class="title">{run.language?.title}</span>
  {:else}
    <FileMenu />
    <select
      aria-label="Language"
      value={language}
      onchange={({ currentTarget }) => workspace.chooseLanguage(currentTarget.value)}
    >
      {#each LANGUAGE_IDS as id (id)}<option value={id}>{titleOf(id)}</option>{/each}
    </select>
  {/if}
  <select class="examples" aria-label="Examples" value="" onchange={({ currentTarget }) => pickExample(currentTarget)}>
    <option value="" hidden>Examples</option>
    {#each examplesOf(language) as { title }, index (title)}<option value={String(index)}>{title}</option>{/each}
  </select>
  <div class="modes" role="group" aria-label="Semantics" title={hintFor('mode')}>
    {#each [['small', 'Small-step'], ['big', 'Big-step']] as const as [each, name] (each)}
      <button aria-pressed={mode === each} onclick={() => mode === each || workspace.edit({ mode: each }, 'replaced')}>
        {name} <span class="code" aria-hidden="true">{run.language?.arrows[each]}</span>
      </button>
    {/each}
  </div>
  <span class="space"></span>
  {#if !app.presenting}
    <button class="tool" title={hintFor('export')} onclick={() => perform('export')}><Share size={16} />Export</button>
  {/if}
  <ViewMenu />
  <CommandButton command="present" icon={Presentation} pressed={app.presenting} />
</header>

<style>
  header {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 8px;
    padding: 6px 8px;
    border-bottom: 1px solid var(--line);
    background: var(--chrome);
  }
  .title {
    padding: 0 8px;
    font-size: 17px;
    font-weight: 600;
  }
  select {
    max-width: 16em;
  }
  .examples {
    width: 7.6em;
  }
  .modes {
    display: flex;
    overflow: hidden;
    border: 1px solid var(--control);
    border-radius: 6px;
    background: var(--paper);
  }
  .modes button {
    height: 28px;
    padding: 0 10px;
    border-radius: 0;
  }
  .modes button[aria-pressed='true'] {
    outline-color: var(--on-accent);
    outline-offset: -4px;
    background: var(--accent);
    color: var(--on-accent);
  }
  .modes .code {
    font-size: 1.35em;
    line-height: 0;
  }
  .tool {
    height: 32px;
  }
  .space {
    flex: 1;
  }
</style>
