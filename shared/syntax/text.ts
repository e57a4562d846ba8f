import type { Span } from './problem';

export type Style = 'plain' | 'keyword' | 'numeral' | 'name' | 'meta' | 'arrow' | 'faint' | 'rule';

/** What a piece of text is lit as. Each has one colour, the same in every pane. */
export type Mark = 'redex' | 'result' | 'changed' | 'fault';

/** A stretch of text in one style. */
export interface Piece {
  readonly text: string;
  readonly style: Style;
  readonly mark?: Mark;
  /** Where in the program the subterm that this piece belongs to was typed. */
  readonly span?: Span;
}

export type Text = readonly Piece[];

export const piece = (text: string, style: Style = 'plain'): Piece => ({ text, style });
export const plainText = (text: Text): string => text.map((each) => each.text).join('');
export const marked = (text: Text, mark: Mark): Text => text.map((each) => ({ ...each, mark }));

export function joined(texts: readonly Text[], separator: string): Text {
  return texts.flatMap((text, index) => (index === 0 ? text : [piece(separator), ...text]));
}

const WIDE =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF00-\uFF60\u{1F300}-\u{1FAFF}\u{20000}-\u{3FFFD}]/u;

/** How many columns `text` takes in a monospaced font. */
export function columnsOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text].reduce((sum, character) => sum + (/\p{M}/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1), 0);
}

export const widthOf = (text: Text): number => text.reduce((sum, each) => sum + columnsOf(each.text), 0);

export function subscript(digits: string | number): string {
  return String(digits).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]!);
}
