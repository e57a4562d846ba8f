import { isWord, scan, type Token } from '../syntax/lexer';
import type { Span } from '../syntax/problem';
import { type Break, piece, type Style, type Text } from '../syntax/text';
import { spell } from './metavariables';

/** What it takes to split a language's rules into tokens. */
export interface Notation {
  readonly metavariables: ReadonlySet<string> | ReadonlyMap<string, unknown>;
  readonly spellings: ReadonlyMap<string, string>;
}

const ARROWS = ['→', '⇓', '⇒', '⟶', '⇝'];

/** The symbols of judgments and side conditions, and their ASCII spellings. A language's own tokens come first. */
const NOTATION: readonly (readonly [string, string])[] = [
  ...[...ARROWS, ...'( ) ⟨ ⟩ ⟦ ⟧ [ ] , ← ↦ ⊢ @ + - * / % = != < > <= >='.split(' ')].map(
    (each) => [each, each] as const,
  ),
  ...Object.entries({
    '->': '→',
    '==>': '⇓',
    '=>': '⇒',
    '-->': '⟶',
    '~>': '⇝',
    '<-': '←',
    '|->': '↦',
    '|-': '⊢',
    '[[': '⟦',
    ']]': '⟧',
    '==': '=',
    '<>': '!=',
  }),
];

const SUBSCRIPTS = new Map([...'aehklmnopstx'].map((letter, index) => [`_${letter}`, 'ₐₑₕₖₗₘₙₒₚₛₜₓ'[index]!]));
const IN_CONDITIONS = new Map(Object.entries({ '!=': '≠', '<=': '≤', '>=': '≥' }));

export const isArrow = (token: Token): boolean => token.kind === 'token' && ARROWS.includes(token.text[0] ?? '');

/** Every symbol and keyword that a language's rules may hold. */
export function notationSpellings({ metavariables, spellings }: Notation): Map<string, string> {
  const symbols = [...metavariables.keys()].filter((base) => !isWord(base)).map((base) => [base, base] as const);
  return new Map([...NOTATION, ...spellings, ...symbols]);
}

/** The tokens of one stretch of a rule file, with metavariables and arrows in their standard spelling. */
export function scanNotation(text: string, span: Span, notation: Notation): Token[] {
  const { metavariables } = notation;
  const vocabulary = { spellings: notationSpellings(notation) };
  const isMeta = (word: string): boolean => metavariables.has(spell(word).base);
  const tokens: Token[] = [];
  for (const found of scan(text.slice(span.from, span.to), vocabulary, isMeta)) {
    const token = { ...found, from: span.from + found.from, to: span.from + found.to };
    const last = tokens.at(-1);
    if (last && isArrow(last) && last.to === token.from && /^(_\p{L}+|\p{Lm}+)$/u.test(token.text)) {
      tokens[tokens.length - 1] = {
        ...last,
        text: last.text + (SUBSCRIPTS.get(token.text) ?? token.text),
        to: token.to,
      };
    } else if (token.kind === 'meta' || (token.kind === 'token' && metavariables.has(token.text))) {
      tokens.push({ ...token, kind: 'meta', text: spell(token.text).name });
    } else if (token.kind !== 'comment') tokens.push(token);
  }
  return tokens;
}

function styleOf(token: Token): Style {
  if (token.kind === 'meta' || token.kind === 'numeral') return token.kind;
  if (isArrow(token)) return 'arrow';
  return token.kind === 'token' && isWord(token.text) ? 'keyword' : 'plain';
}

/** A rule's judgment breaks before its arrow, failing that after a comma, and failing that before a keyword. */
function breakBetween(before: Token, after: Token): Break | undefined {
  if (isArrow(after)) return { depth: 0, indent: 1, kind: 'needed' };
  if (before.text === ',') return { depth: 1, indent: 2, kind: 'needed' };
  return styleOf(after) === 'keyword' && !isArrow(before) ? { depth: 2, indent: 2, kind: 'needed' } : undefined;
}

/** Sets `tokens` with the spacing that they were typed with. `shown` replaces the tokens at some offsets. */
export function typeset(tokens: readonly Token[], shown: ReadonlyMap<number, string> = new Map()): Text {
  return tokens.flatMap((token, index) => {
    const own = piece(shown.get(token.from) ?? token.text, styleOf(token));
    return index > 0 && tokens[index - 1]!.to < token.from
      ? [{ ...piece(' '), break: breakBetween(tokens[index - 1]!, token) }, own]
      : [own];
  });
}

export function typesetCondition(tokens: readonly Token[]): Text {
  return typeset(tokens).map((each) => ({ ...each, text: IN_CONDITIONS.get(each.text) ?? each.text }));
}
