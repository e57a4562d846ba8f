<script lang="ts">
  import type { Text } from '../../shared/syntax/text';
  import { app } from '../state/app.svelte';
  import { inLines, sameText, setCode } from './code';

  interface Props {
    text: Text;
    /** It is broken at its structure to fit so many. */
    columns?: number;
    /** Whether pointing at a piece lights its subterm in every pane, and shows what a short name stands for. */
    linked?: boolean;
  }
  let { text: whole, columns = Infinity, linked = false }: Props = $props();

  const text = $derived(inLines(whole, columns));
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

  function onpointerover(event: PointerEvent): void {
    if (!linked) return;
    const target = event.target as Element;
    app.pointed = places?.get(target) ?? app.pointed;
    app.pointAtName(target.matches('.short') ? target.textContent : undefined, event);
  }

  function onpointerleave(): void {
    if (linked) [app.pointed, app.pointedName] = [null, null];
  }
</script>

<span class="code" role="presentation" {@attach draw} {onpointerover} {onpointerleave}></span>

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
    .pointed {
      background: var(--linked);
      text-decoration: overline var(--meta);
    }
  }
</style>
