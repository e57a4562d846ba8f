import { type Alternative, type Item, META, NAME, NUMERAL, opensLeft, opensRight, type Sort } from '../syntax/grammar';
import { isWord, type Token } from '../syntax/lexer';
import { noteOnWord } from '../syntax/look-alikes';
import { InputError, quote, sentences, type Span } from '../syntax/problem';
import { isEllipsis } from './declarations';
import { type Metavariables, spell } from './metavariables';
import type { Draft } from './precedence';

const MAX_PRODUCTIONS = 500;
const MAX_CHOICES = 200;

const shown = (items: readonly Item[]): string => quote(items.map(({ token }) => token ?? '…').join(' '));
const beginsWith = (items: readonly Item[], start: readonly Item[]): boolean =>
  start.every(({ token }, index) => items[index]?.token === token);
/** A production up to its last token. */
const headOf = (items: readonly Item[]): readonly Item[] => (opensRight({ items }) ? items.slice(0, -1) : items);

/** The token that `piece` of a grammar stands for. Keywords are kept in lower case, as programs may use any. */
export function grammarToken(piece: Token): string {
  const { text } = piece;
  if (isWord(text) || /^\d+$/.test(text)) return text.toLowerCase();
  if (/^[^\s\p{L}\d_]+$/u.test(text) && !/^(#|\/\/|\/\*)/.test(text)) return text;
  throw new InputError(
    `${quote(text)} cannot be a token. A token is one word or one run of symbols, and does not begin a comment.`,
    piece,
  );
}

/** Every way to choose a token for each operator metavariable among `pieces`. */
export function operatorChoices(pieces: readonly Token[], metavariables: Metavariables): Map<string, string>[] {
  let choices = [new Map<string, string>()];
  for (const piece of pieces) {
    const { base, name } = spell(piece.text);
    const meaning = metavariables.get(base);
    if (meaning?.kind !== 'operator' || piece.kind === 'string' || choices[0]!.has(name)) continue;
    choices = choices.flatMap((choice) => meaning.tokens.map((token) => new Map(choice).set(name, token)));
    if (choices.length > MAX_CHOICES)
      throw new InputError(`The operators here combine in more than ${MAX_CHOICES} ways.`, piece);
  }
  return choices;
}

/** Turns productions into constructors, one for each distinct row of tokens. */
export class Constructors {
  readonly drafts: Draft[] = [];
  private count = 0;
  readonly declared = new Map<Draft, Span>();

  constructor(private readonly metavariables: Metavariables) {}

  alternativesOf(production: readonly Token[]): Alternative[] {
    const choices = operatorChoices(production, this.metavariables);
    this.count += choices.length;
    if (this.count > MAX_PRODUCTIONS)
      throw new InputError(`A grammar has at most ${MAX_PRODUCTIONS} productions.`, production[0]!);
    return choices.map((operators) => {
      const args: Sort[] = [];
      const items = production.map((piece, index): Item => {
        const found = this.read(piece, operators);
        if (typeof found !== 'string') args.push(found);
        return {
          token: typeof found === 'string' ? found : null,
          spaceBefore: index > 0 && production[index - 1]!.to < piece.from,
        };
      });
      if (items.length === 1 && args[0]) return { kind: 'sort', sort: args[0] };
      return {
        kind: 'node',
        ctor: this.constructorFor(items, { from: production[0]!.from, to: production.at(-1)!.to }),
        args,
      };
    });
  }

  private read(piece: Token, operators: ReadonlyMap<string, string>): string | Sort {
    const { base, name } = spell(piece.text);
    const meaning = piece.kind === 'string' ? undefined : this.metavariables.get(base);
    if (meaning?.kind === 'term') return meaning.sort;
    if (meaning?.kind === 'operator') return operators.get(name)!;
    if (meaning)
      throw new InputError(`${quote(name)} stands for the ${meaning.kind}, which cannot be part of a term.`, piece);
    if (piece.kind === 'name' && [...base].length === 1) {
      throw new InputError(
        sentences(
          `${quote(name)} is an unknown metavariable. Declare it, or put it in double quotes if it is a keyword.`,
          noteOnWord(name),
        ),
        piece,
      );
    }
    if (isEllipsis(piece))
      throw new InputError('`…` stands alone between bars. Put it in double quotes if it is a token.', piece);
    return grammarToken(piece);
  }

  private constructorFor(items: readonly Item[], span: Span): Draft {
    const known = this.drafts.find((ctor) => ctor.items.length === items.length && beginsWith(ctor.items, items));
    if (known) return known;
    if (items.some(({ token }, index) => token === null && items[index + 1]?.token === null)) {
      throw new InputError('Two subterms need a keyword or a symbol between them.', span);
    }
    const first = items[opensLeft({ items }) ? 1 : 0]!.token ?? '';
    if (['(', ')', ','].includes(first))
      throw new InputError(`${quote(first)} cannot be the first token of a production.`, span);
    // The parser decides at each token, so it must know by a production's last token that the production has ended.
    const clash = this.drafts.find(
      (other) => beginsWith(other.items, headOf(items)) || beginsWith(items, headOf(other.items)),
    );
    if (clash) {
      throw new InputError(
        `${shown(items)} and ${shown(clash.items)} begin alike, and one could end where the other goes on. End the shorter with a keyword, or begin it with another.`,
        span,
      );
    }
    const id = [NUMERAL, NAME, META].length + this.drafts.length;
    this.drafts.push({ id, kind: 'node', items, signatures: [], level: 0, associativity: 'none', brackets: false });
    this.declared.set(this.drafts.at(-1)!, span);
    return this.drafts.at(-1)!;
  }
}
