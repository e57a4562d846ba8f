import { pretty } from '../../shared/layout/pretty';
import type { Span } from '../../shared/syntax/problem';
import { joined, type Piece, type Text } from '../../shared/syntax/text';

/*
 * Code is built by hand and not by a template. A window holds thousands of pieces, and a jump to another step
 * replaces them all: reactive state for each would cost more than the frame has.
 */

const samePiece = (a: Piece, b: Piece): boolean =>
  a.text === b.text &&
  a.style === b.style &&
  a.mark === b.mark &&
  a.span?.from === b.span?.from &&
  a.span?.to === b.span?.to;

export const sameText = (a: Text, b: Text): boolean =>
  a.length === b.length && a.every((each, index) => samePiece(each, b[index]!));

/** `text` broken into lines of at most `columns`. */
export const inLines = (text: Text, columns: number): Text =>
  columns === Infinity ? text : joined(pretty(text, Math.max(8, Math.floor(columns))), '\n');

function append(parent: Element, className: string): HTMLElement {
  const element = document.createElement('span');
  element.className = className;
  return parent.appendChild(element);
}

/** Fills `root` with `text`, and gives the place in the program of each element that has one. */
export function setCode(root: HTMLElement, text: Text): Map<Element, Span> {
  const places = new Map<Element, Span>();
  root.replaceChildren();
  // Neighbours with one mark share an element, so that its line is unbroken.
  let [run, last]: [HTMLElement, Piece | null] = [root, null];
  for (const each of text) {
    const { text: content, style, mark, span, short } = each;
    if (mark !== last?.mark) run = mark ? append(root, mark) : root;
    if (content === ' ' || (!span && (style === 'plain' || style === 'name'))) {
      if (run.lastChild instanceof window.Text) run.lastChild.appendData(content);
      else run.append(content);
    } else {
      const element = append(run, short ? `${style} short` : style);
      element.textContent = content;
      if (span) places.set(element, span);
    }
    last = each;
  }
  return places;
}
