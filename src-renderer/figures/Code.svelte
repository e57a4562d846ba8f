<script lang="ts">
  import type { Mark, Piece, Text } from '../../shared/syntax/text';
  import { app } from '../state/app.svelte';

  /** If `linked`, pointing at a piece lights its subterm in every pane. */
  let { text, linked = false }: { text: Text; linked?: boolean } = $props();

  /** Neighbours with the same mark share one element, so that a box or an underline is unbroken. */
  const runs = $derived.by(() => {
    const found: { mark: Mark | undefined; pieces: Piece[] }[] = [];
    for (const each of text) {
      const last = found.at(-1);
      if (last && last.mark === each.mark) last.pieces.push(each);
      else found.push({ mark: each.mark, pieces: [each] });
    }
    return found;
  });
</script>

<!-- prettier-ignore -->
<span class="code">{#each runs as { mark, pieces }, run (run)}<span class={mark}>{#each pieces as { text, style, span }, index (index)}<span
  role="presentation"
  class={style}
  class:pointed={linked && app.isPointed(span)}
  onpointerenter={linked && span ? () => (app.pointed = span) : null}
  onpointerleave={linked && span ? () => (app.pointed = null) : null}>{text}</span>{/each}</span>{/each}</span>

<style>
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
  .pointed {
    background: var(--linked);
    text-decoration: overline var(--meta);
  }
</style>
