<script lang="ts">
  import { setDiagnostics } from '@codemirror/lint';
  import { Compartment, EditorState, type Extension } from '@codemirror/state';
  import { EditorView } from '@codemirror/view';
  import { untrack } from 'svelte';
  import type { Problem } from '../../shared/service/protocol';
  import Prose from '../figures/Prose.svelte';
  import { highlighter, type Styled } from './extensions';

  interface Props {
    /** The text to start with. It is read again when `generation` changes. */
    text: string;
    generation: number;
    extensions: Extension;
    highlight: (text: string) => Styled[];
    problems: readonly Problem[];
    view?: EditorView;
  }
  let { text, generation, extensions, highlight, problems, view = $bindable() }: Props = $props();

  const colours = new Compartment();

  // In a shadow root CodeMirror builds its style sheet through the DOM, so the page's policy need not allow inline styles.
  function mount(host: HTMLElement): () => void {
    void generation;
    return untrack(() => {
      const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
      const made = new EditorView({
        root,
        parent: root,
        state: EditorState.create({ doc: text, extensions: [extensions, colours.of([])] }),
      });
      view = made;
      return () => made.destroy();
    });
  }

  $effect(() => view?.dispatch({ effects: colours.reconfigure(highlighter(highlight)) }));
  $effect(() => {
    if (!view) return;
    const within = (offset: number): number => Math.min(offset, view!.state.doc.length);
    const diagnostics = problems.map(({ from, to, message }) => ({
      from: within(from),
      to: within(to),
      message,
      severity: 'error' as const,
    }));
    view.dispatch(setDiagnostics(view.state, diagnostics));
  });

  function jumpTo({ from }: Problem): void {
    view?.dispatch({ selection: { anchor: Math.min(from, view.state.doc.length) }, scrollIntoView: true });
    view?.focus();
  }
</script>

<div class="editor" {@attach mount}></div>
<ul class="problems" aria-live="polite">
  {#each problems as problem, index (index)}
    <li class="problem">
      <button onclick={() => jumpTo(problem)}>Line {problem.line}, column {problem.column}:</button>
      <Prose text={problem.message} />
    </li>
  {/each}
</ul>

<style>
  .editor {
    flex: 1;
    min-height: 3em;
    overflow: hidden;
  }
  .problems {
    flex: none;
    max-height: 55%;
    overflow: auto;
  }
  button {
    min-height: 0;
    padding: 0;
    color: var(--fault);
    font-weight: 600;
  }
</style>
