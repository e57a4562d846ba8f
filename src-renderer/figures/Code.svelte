<script lang="ts">
  import type { Text } from '../../shared/syntax/text';
  import { app } from '../state/app.svelte';
  import { sameText, setCode } from './code';

  /** If `linked`, pointing at a piece lights its subterm in every pane. */
  let { text, linked = false }: { text: Text; linked?: boolean } = $props();

  let shown: Text | null = null;
  let places: ReturnType<typeof setCode> | undefined;
  let lit = false;

  function draw(root: HTMLElement): void {
    if (!shown || !sameText(shown, text)) places = setCode(root, text);
    shown = text;
    if (!linked || (!app.pointed && !lit)) return;
    lit = app.pointed !== null;
    for (const [element, span] of places ?? []) element.classList.toggle('pointed', app.isPointed(span));
  }
</script>

<span
  class="code"
  role="presentation"
  {@attach draw}
  onpointerover={({ target }) => linked && (app.pointed = places?.get(target as Element) ?? app.pointed)}
  onpointerout={({ relatedTarget, currentTarget }) =>
    linked && !currentTarget.contains(relatedTarget as Node) && (app.pointed = null)}
></span>

<style>
  .code :global {
    .keyword {
      color: var(--keyword);
      font-weight: 700;
    }
    .numeral {
      color: var(--numeral);
    }
    .meta {
      color: var(--meta);
      font-style: italic;
    }
    .arrow {
      font-size: 1.3em;
      line-height: 0;
    }
    .faint {
      color: var(--faint);
    }
    .store {
      display: inline-block;
      max-width: 100%;
      vertical-align: top;
    }
    .binder {
      white-space: pre;
    }
    .pointed {
      background: var(--linked);
      text-decoration: overline var(--meta);
    }
  }
</style>
