import type { Sort } from '../syntax/grammar';
import type { Token } from '../syntax/lexer';
import { InputError, quote, type Span } from '../syntax/problem';
import { is } from '../syntax/tokens';
import { type Form, hasPart, type Relation, type Template } from './language';
import { spell } from './metavariables';
import { isArrow, scanNotation, typeset } from './notation';
import type { Outline } from './outline';
import type { Syntax } from './read-grammar';

function withAngles(tokens: readonly Token[]): readonly Token[] {
  if (tokens.length < 3 || !is(tokens[0]!, '<') || !is(tokens.at(-1)!, '>')) return tokens;
  return [{ ...tokens[0]!, text: '⟨' }, ...tokens.slice(1, -1), { ...tokens.at(-1)!, text: '⟩' }];
}

function readTemplate(tokens: readonly Token[], syntax: Syntax): { template: Template; sort: Sort | null } {
  let sort: Sort | null = null;
  const seen = new Set<string>();
  const items = tokens.map((token, index): Template['items'][number] => {
    if (token.kind === 'fault') throw new InputError(token.text, token);
    const spaceBefore = index > 0 && tokens[index - 1]!.to < token.from;
    const meaning = token.kind === 'meta' ? syntax.metavariables.get(spell(token.text).base) : undefined;
    if (!meaning) return { literal: token.text, spaceBefore };
    if (meaning.kind === 'operator' || seen.has(meaning.kind)) {
      throw new InputError(
        `Each side of a judgment holds at most a term, a store and an output, so ${quote(token.text)} has no place here.`,
        token,
      );
    }
    seen.add(meaning.kind);
    if (meaning.kind === 'term') sort = meaning.sort;
    return { part: meaning.kind, spaceBefore };
  });
  return {
    template: { items, key: items.map((item) => ('part' in item ? `<${item.part}>` : item.literal)).join(' ') },
    sort,
  };
}

function split(tokens: readonly Token[], span: Span): [readonly Token[], Token, readonly Token[]] {
  const at = tokens.some(isArrow) ? tokens.findIndex(isArrow) : tokens.findLastIndex((each) => is(each, '='));
  if (at < 0)
    throw new InputError('A form of judgment has an arrow, such as `→` (`->`) or `⇓` (`==>`), or else `=`.', span);
  return [withAngles(tokens.slice(0, at)), tokens[at]!, withAngles(tokens.slice(at + 1))];
}

export function readForms(text: string, outline: Outline, syntax: Syntax): Form[] {
  const relations = new Map<string, Relation>();
  return outline.judgments.map(({ kind, span }) => {
    const [before, arrow, after] = split(scanNotation(text, span, syntax), span);
    const [left, right] = [readTemplate(before, syntax), readTemplate(after, syntax)];
    if (!left.sort) throw new InputError('The left side of a judgment needs a metavariable for its term.', span);
    if (!right.template.items.some((item) => 'part' in item))
      throw new InputError('The right side of a judgment needs a metavariable for its result.', span);
    const key = `${left.template.key} ${arrow.text}`;
    const relation = relations.get(key) ?? { id: relations.size, kind, left: left.template, arrow: arrow.text };
    if (relation.kind !== kind)
      throw new InputError(`${quote(arrow.text)} is already a ${relation.kind} relation. Use another arrow.`, arrow);
    if (kind === 'small' && hasPart(right.template, 'output') && !hasPart(left.template, 'output')) {
      throw new InputError('A small step that gives an output must also take one, on its left side.', span);
    }
    relations.set(key, relation);
    return {
      relation,
      subject: left.sort,
      right: right.template,
      result: right.sort,
      text: typeset([...before, arrow, ...after]),
    };
  });
}
