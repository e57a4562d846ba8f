import { markOpening, notAComment } from '../syntax/foreign-comments';
import type { Token } from '../syntax/lexer';
import { noteOnWord } from '../syntax/look-alikes';
import { InputError, quote, sentences, type Span } from '../syntax/problem';
import { RULE_COMMENTS } from './declarations';
import { unknownMetavariable } from './expressions';
import { type Condition, isPremise, type Judgment, type Rule, type RuleCase } from './language';
import { scanNotation } from './notation';
import { apart, BAR, type RuleText } from './outline';
import { operatorChoices } from './productions';
import type { Syntax } from './read-grammar';
import type { RequirementReader } from './requirements';
import { schedule } from './schedule';
import { sortOfMetavariable } from './sorts';

/** Rules are compiled by recursion on their text, and this bounds it. */
const MAX_RULE_TOKENS = 400;

/** A word that is no metavariable may only look like one, or may be in what was meant as a comment. */
function unknownWord(text: string, { span }: RuleText, word: Token): InputError {
  const line = text
    .slice(span.from, word.from)
    .split(/[\r\n]/)
    .at(-1)!
    .trimStart();
  const mark = BAR.test(line) ? undefined : markOpening(line);
  if (mark) return new InputError(notAComment(mark, RULE_COMMENTS), { from: word.from - line.length, to: word.to });
  return new InputError(sentences(unknownMetavariable(word).message, noteOnWord(word.text)), word);
}

export function readRule(
  text: string,
  written: RuleText,
  syntax: Syntax,
  reader: RequirementReader,
): Omit<Rule, 'span'> {
  const scanned = (span: Span): { span: Span; tokens: Token[] } => ({ span, tokens: scanNotation(text, span, syntax) });
  const below = scanned(written.conclusion);
  const above = written.premises.flatMap((line) => apart(text, line)).map(scanned);
  const beside = written.conditions.map(scanned);
  const all = [below, ...above, ...beside].flatMap(({ tokens }) => tokens);
  if (all.length > MAX_RULE_TOKENS)
    throw new InputError(`A rule has at most ${MAX_RULE_TOKENS} words and symbols.`, written.nameSpan);
  const unknown = all.find((each) => each.kind === 'name' && !reader.isLiteral(each.text));
  if (unknown) throw unknownWord(text, written, unknown);
  const choices = operatorChoices(
    below.tokens.filter(({ kind }) => kind === 'meta'),
    syntax.metavariables,
  );
  /** An operator is chosen by the term that the rule is about, which ends at `end`. */
  function checkOperators(end: number): void {
    const bound = (name: string): boolean => below.tokens.some((each) => each.text === name && each.to <= end);
    const loose = all.find(
      (each) => each.kind === 'meta' && !bound(each.text) && operatorChoices([each], syntax.metavariables)[0]!.size > 0,
    );
    if (loose)
      throw new InputError(
        `${quote(loose.text)} is unbound here. An operator must get its value from the left of the conclusion.`,
        loose,
      );
  }
  checkOperators(Infinity);

  const cases = choices.map((operators): RuleCase => {
    const chosen = (tokens: Token[]): Token[] =>
      tokens.map((each) =>
        each.kind === 'meta' && operators.has(each.text)
          ? { ...each, kind: 'token', text: operators.get(each.text)! }
          : each,
      );
    const read = ({ tokens, span }: typeof below): (Judgment | Condition)[] =>
      reader.requirements(chosen(tokens), tokens, span);
    const premises = above.flatMap(read);
    const conclusion = reader.conclusion(chosen(below.tokens), below.tokens, below.span);
    const requirements = schedule(conclusion, premises, beside.flatMap(read));
    for (const each of requirements) {
      if (each.kind !== 'definition') continue;
      const sort = sortOfMetavariable(syntax.grammar, each.name);
      if (
        !(reader.expressions.sortsOf(each.value) & sort.bit) &&
        each.value.kind !== 'pattern' &&
        each.value.kind !== 'lookup'
      ) {
        throw new InputError(
          `The sorts do not match: ${quote(String(each.name.atom))} is ${sort.description}, and this gives none.`,
          each,
        );
      }
    }
    return { operators, conclusion, requirements };
  });

  const { conclusion, requirements } = cases[0]!;
  if (conclusion.left.term?.kind === 'pattern') checkOperators(conclusion.left.term.term.origin.to);
  const inOrder = [...requirements].sort((a, b) => a.from - b.from);
  return {
    name: written.name,
    added: written.added,
    relation: conclusion.form.relation,
    premises: inOrder.filter(isPremise).map((each) => each.text),
    conclusion: conclusion.text,
    conditions: inOrder.filter((each) => !isPremise(each)).map((each) => each.text),
    cases,
  };
}
