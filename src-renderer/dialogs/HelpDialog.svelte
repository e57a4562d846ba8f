<script lang="ts">
  import Scroller from '../panes/Scroller.svelte';
  import Dialog from './Dialog.svelte';
  import { PAGES } from './manual';

  let page = $state.raw(PAGES[0]!);

  /** Links lead only from one page of the manual to another. */
  function follow(event: MouseEvent): void {
    const href = (event.target as Element).closest('a')?.getAttribute('href');
    if (!href) return;
    event.preventDefault();
    page = PAGES.find(({ file }) => href.startsWith(file)) ?? page;
  }
</script>

<Dialog title="Help" size="full">
  <div class="help">
    <nav aria-label="Pages">
      {#each PAGES as each (each.file)}
        <button aria-current={each === page ? 'page' : undefined} onclick={() => (page = each)}>{each.title}</button>
      {/each}
    </nav>
    {#key page}
      <Scroller label={page.title}>
        <!-- This is the project's own manual, built in. No user's text comes here. -->
        <!-- eslint-disable-next-line svelte/no-at-html-tags -->
        <article {@attach (article) => article.addEventListener('click', follow)}>{@html page.html()}</article>
      </Scroller>
    {/key}
  </div>
</Dialog>

<style>
  .help {
    display: flex;
    flex: 1;
    gap: 16px;
    min-height: 0;
  }
  nav {
    display: grid;
    align-content: start;
    gap: 2px;
    padding-left: 4px;
  }
  nav button {
    justify-content: start;
    height: 30px;
  }
  [aria-current] {
    background: var(--focus-wash);
    box-shadow: inset 3px 0 var(--accent);
  }
  article {
    max-width: 56em;
    font-size: calc(15px * var(--zoom));
    line-height: 1.5;
  }
  article :global {
    :is(h2, h3) {
      margin-top: 1.3em;
      font-size: 1.15em;
    }
    h1 {
      font-size: 1.5em;
    }
    :is(p, ul, ol, pre, table) {
      margin: 0.6em 0;
    }
    :is(ul, ol) {
      padding-left: 1.4em;
      list-style: revert;
    }
    a {
      color: var(--accent);
    }
    code {
      font-size: 0.9em;
      overflow-wrap: normal;
    }
    pre {
      padding: 0.6em 0.9em;
      overflow: auto;
      border-radius: 6px;
      background: var(--wash);
    }
    pre code {
      white-space: pre;
    }
    table {
      border-collapse: collapse;
    }
    :is(th, td) {
      padding: 0.25em 1em 0.25em 0;
      border-bottom: 1px solid var(--line);
      text-align: left;
      vertical-align: top;
    }
    img {
      max-width: 100%;
    }
  }
</style>
