import type { Span } from '../../shared/syntax/problem';
import type { Piece, Text } from '../../shared/syntax/text';

/*
 * Code is built by hand and not by a template. A window holds thousands of pieces, and a jump to another step
 * replaces them all: reactive state for each would cost more than the frame has.
 */

const SHORT_STORE = 48;

const samePiece = (a: Piece, b: Piece): boolean =>
  a.text === b.text &&
  a.style === b.style &&
  a.mark === b.mark &&
  a.span?.from === b.span?.from &&
  a.span?.to === b.span?.to;

export const sameText = (a: Text, b: Text): boolean =>
  a.length === b.length && a.every((each, index) => samePiece(each, b[index]!));

function append(parent: Element, className: string): HTMLElement {
  const element = document.createElement('span');
  element.className = className;
  return parent.appendChild(element);
}

/** Fills `root` with `text`, and gives the place in the program of each element that has one. */
export function setCode(root: HTMLElement, text: Text): Map<Element, Span> {
  const places = new Map<Element, Span>();
  root.replaceChildren();
  // A short store moves to the next line whole. Neighbours with one mark share an element, so that its line is unbroken.
  let [group, run, last]: [HTMLElement, HTMLElement, Piece | null] = [root, root, null];
  for (const each of text) {
    const { text: content, style, mark, span } = each;
    if (content === '{' && !span) [group, last] = [append(root, 'store'), null];
    if (!last || mark !== last.mark) run = mark ? append(group, mark) : group;
    if (content === ' -> ') append(run, 'binder').textContent = content;
    else if (content === ' ' || (!span && (style === 'plain' || style === 'name'))) {
      if (run.lastChild instanceof window.Text) run.lastChild.appendData(content);
      else run.append(content);
    } else {
      const element = append(run, style);
      element.textContent = content;
      if (span) places.set(element, span);
    }
    if (content === '}' && group !== root && group.textContent.length > SHORT_STORE) group.className = '';
    [group, last] = content === '}' && !span ? [root, null] : [group, each];
  }
  return places;
}
