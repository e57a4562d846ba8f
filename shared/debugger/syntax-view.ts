import { opensLeft, opensRight } from '../syntax/grammar';
import { isWord } from '../syntax/lexer';
import { printTerm, termText } from '../syntax/printer';
import { grouped } from '../syntax/problem';
import type { Path, Term } from '../syntax/term';
import { joined, type Mark, piece, type Text } from '../syntax/text';
import { spanOf } from './proof-view';
import type { SyntaxNode } from './views';

export interface SyntaxOptions {
  readonly lit: readonly { readonly path: Path; readonly mark: Mark }[];
  readonly opened: readonly string[];
  readonly closed: readonly string[];
  /** About how many leaves to show. Subterms far from what is lit are folded first. */
  readonly leaves: number;
}

interface Item {
  readonly term: Term;
  readonly key: string;
  readonly depth: number;
  readonly lit: SyntaxOptions['lit'];
  readonly mark: Mark | null;
  readonly distance: number;
  children: Item[];
}

/** On screen, the tree begins at most this many levels above what is lit, and is at most this deep elsewhere. */
const LEVELS = 7;
/** Of a larger subterm only the root is lit, or the colour would drown the tree. */
const WHOLLY_LIT = 9;

/** A node is named by its first token, or by all where that alone would say too little. */
function labelOf(term: Term): Text {
  const { ctor } = term;
  if (ctor.kind !== 'node')
    return printTerm(term, { limit: 16, bare: true }).map(({ text, style }) => piece(text, style));
  const tokens = ctor.items.flatMap(({ token }) =>
    token === null ? [] : [[piece(token, isWord(token) ? 'keyword' : 'plain')]],
  );
  return tokens[0]![0]!.style === 'keyword' || opensLeft(ctor) || opensRight(ctor) ? tokens[0]! : joined(tokens, ' ');
}

export function syntaxView(whole: Term, { lit, opened, closed, leaves }: SyntaxOptions): SyntaxNode[] {
  const uses = new Map<string, number>();
  function item(term: Term, depth: number, parent: Item | null, way: SyntaxOptions['lit']): Item {
    const place = `${term.origin.from}-${term.origin.to}`;
    const key = `${place}#${uses.set(place, (uses.get(place) ?? 0) + 1).get(place)}`;
    const mark =
      way.find(({ path }) => path.length === depth)?.mark ??
      (parent && parent.term.size <= WHOLLY_LIT ? parent.mark : null);
    return {
      term,
      key,
      depth,
      lit: way,
      mark,
      distance: way.length > 0 || !parent ? 0 : parent.distance + (mark ? 0.5 : 1),
      children: [],
    };
  }

  const main = lit[0]?.path ?? [];
  const skipped = leaves === Infinity ? 0 : Math.max(0, main.length - LEVELS);
  const start = main.slice(0, skipped).reduce((term, index) => term.args[index]!, whole);
  const top = item(
    start,
    skipped,
    null,
    lit.filter(({ path }) => main.every((index, depth) => depth >= skipped || path[depth] === index)),
  );
  let shown = 1;
  const waiting = [top];
  while (waiting.length > 0) {
    if (leaves < Infinity) waiting.sort((a, b) => b.distance - a.distance || b.depth - a.depth);
    const each = waiting.pop()!;
    const { term, depth, key } = each;
    const wanted =
      opened.includes(key) || each.lit.some(({ path }) => path.length >= depth && depth - skipped < 2 * LEVELS);
    const fits = shown + term.args.length - 1 <= leaves && (leaves === Infinity || depth - skipped < LEVELS + 1);
    if (term.args.length === 0 || closed.includes(key) || !(wanted || fits)) continue;
    shown += term.args.length - 1;
    each.children = term.args.map((arg, index) =>
      item(
        arg,
        depth + 1,
        each,
        each.lit.filter(({ path }) => path[depth] === index),
      ),
    );
    waiting.push(...[...each.children].reverse());
  }

  const above = `${grouped(skipped)} more above`;
  const nodes: SyntaxNode[] =
    skipped > 0
      ? [{ key: 'above', parent: -1, label: [piece(above, 'faint')], text: above, mark: null, folded: 0, span: null }]
      : [];
  const pending: [Item, number][] = [[top, nodes.length - 1]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [{ term, key, mark, children }, parent] = next;
    const folded = children.length > 0 ? 0 : term.size - 1;
    const text = leaves === Infinity ? '' : termText(term, { limit: 60, bare: true });
    const label = leaves === Infinity && term.args.length === 0 ? printTerm(term, { bare: true }) : labelOf(term);
    const index = nodes.push({ key, parent, label, text, mark, folded, span: spanOf(term.origin) }) - 1;
    for (const child of [...children].reverse()) pending.push([child, index]);
  }
  return nodes;
}
