import { checkLength } from '../syntax/decode';
import { markOpening, notAComment } from '../syntax/foreign-comments';
import { noteOnSymbol, noteOnWord } from '../syntax/look-alikes';
import { grouped, InputError, lineSpans, listed, quote, sentences, type Span } from '../syntax/problem';
import {
  type Heading,
  type Level,
  type Mapping,
  readFormat,
  readHeading,
  readHint,
  readLevel,
  readLine,
  readRole,
  readSort,
  readSpelling,
  type Role,
  ROLES,
  RULE_COMMENTS,
  type SortDeclaration,
} from './declarations';
import type { Relation } from './language';

/** The newest version of the rule file format, and the one that a file without a `format` line is in. */
export const RULES_FORMAT = 1;

/** The lines of one rule, not yet read. */
export interface RuleText {
  readonly name: string;
  readonly nameSpan: Span;
  readonly added: boolean;
  /** The rule that it goes in front of. */
  readonly before: string | null;
  readonly premises: readonly Span[];
  readonly conclusion: Span;
  readonly conditions: readonly Span[];
  readonly span: Span;
}

/** A rule file split into its declarations. */
export interface Outline extends Heading {
  readonly sorts: readonly SortDeclaration[];
  readonly roles: Partial<Record<Role, ReturnType<typeof readRole>>>;
  readonly levels: readonly Level[];
  readonly spellings: readonly Mapping[];
  readonly hints: readonly Mapping[];
  readonly judgments: readonly { readonly kind: Relation['kind']; readonly span: Span }[];
  readonly rules: readonly RuleText[];
  readonly removedRules: readonly (Span & { readonly name: string })[];
  readonly removedProductions: readonly SortDeclaration[];
}

interface Line extends Span {
  readonly text: string;
}

/** Far more than any course needs. They keep the checks that compare declarations with each other quick. */
const MAX_LINES = 5000;
const MAX_LINE_LENGTH = 2000;
const MAX_DECLARATIONS = 200;

const SECTIONS = ['syntax', 'precedence', 'spellings', 'hints', 'judgments', 'rules', 'remove'];
export const BAR = /^[-─—–_]{3,}(?![->])/;
const LABEL = /^[-─—–_]+\s*(?<name>(?!where\b)[^\s†]+)\s*(?<added>†|\(added\))?\s*(?:before\s+(?<before>\S+)\s*)?/d;

const rest = (line: Line, skip: number): Line => ({ text: line.text.slice(skip), from: line.from + skip, to: line.to });

/** The fault of a line that is not what it should be. Its first word or symbol may tell why. */
function strayLine(message: string, line: Line): InputError {
  const mark = markOpening(line.text);
  if (mark) return new InputError(notAComment(mark, RULE_COMMENTS), line);
  const word = /^[\p{L}\p{M}]+/u.exec(line.text)?.[0];
  const note = word ? noteOnWord(word) : noteOnSymbol([...line.text][0]!, new Map());
  return new InputError(sentences(message, note), line);
}

/** The lines from `start` on that say something, trimmed and without comments. */
function linesOf(text: string, start: number): Line[] {
  return lineSpans(text.slice(start)).flatMap(({ from, to }) => {
    const whole = text.slice(start + from, start + to).replace(/[\u200B\uFEFF]/g, ' ');
    const comment = [...whole.matchAll(/"[^"]*"|#|\/\//g)].find(([found]) => !found.startsWith('"'));
    const code = whole.slice(0, comment?.index).trimEnd();
    const indent = code.length - code.trimStart().length;
    return code ? [{ text: code.slice(indent), from: start + from + indent, to: start + from + code.length }] : [];
  });
}

/** Premises on one line stand three or more spaces apart. */
export function apart(text: string, line: Span): Span[] {
  return [...text.slice(line.from, line.to).matchAll(/\S(?:[^\S\t]{0,2}\S)*/g)].map(({ 0: found, index }) => ({
    from: line.from + index,
    to: line.from + index + found.length,
  }));
}

function readRules(lines: readonly Line[]): RuleText[] {
  const rules: RuleText[] = [];
  let premises: Line[] = [];
  for (let index = 0; index < lines.length; index++) {
    const bar = lines[index]!;
    if (!BAR.test(bar.text)) {
      premises.push(bar);
      continue;
    }
    const label = /^[-─—–_]+\s*(?:where\b.*)?$/.test(bar.text) ? null : LABEL.exec(bar.text);
    if (!label?.groups?.name) throw new InputError('This rule has no name. Write one after its bar.', bar);
    const { name, added, before } = label.groups;
    const conclusion = lines[++index];
    if (!conclusion || BAR.test(conclusion.text)) throw new InputError(`${name} has no conclusion under its bar.`, bar);
    const tails = [rest(bar, label[0].length)].filter(({ text }) => text);
    while (/^where\b/.test(lines[index + 1]?.text ?? '')) tails.push(lines[++index]!);
    const odd = tails.find(({ text }) => !/^where\b/.test(text));
    if (odd) throw new InputError('The name of a rule is one word. After it may come `†`, `before` and `where`.', odd);
    const [from, to] = label.indices!.groups!.name!;
    rules.push({
      name,
      nameSpan: { from: bar.from + from, to: bar.from + to },
      added: added !== undefined,
      before: before ?? null,
      premises,
      conclusion,
      conditions: tails.map((tail) => rest(tail, 'where'.length)),
      span: { from: (premises[0] ?? bar).from, to: lines[index]!.to },
    });
    premises = [];
  }
  if (premises[0])
    throw strayLine(
      'This line belongs to no rule. A rule has a bar such as `------ Name` above its conclusion.',
      premises[0],
    );
  return rules;
}

function readJudgment(line: Line): Outline['judgments'][number] {
  const kind = /^(small|big|side)\b/.exec(line.text)?.[0] as Relation['kind'] | undefined;
  if (!kind) throw strayLine('A form of judgment begins with `small`, `big` or `side`.', line);
  return { kind, span: rest(line, kind.length) };
}

/** Joins each line that begins with `|` to the one before. */
function continued(text: string, lines: readonly Line[]): { text: string; lines: Line[] } {
  const whole: Line[] = [];
  let blanked = text;
  for (const line of lines) {
    const last = whole.at(-1);
    if (last && line.text.startsWith('|')) {
      blanked = blanked.slice(0, last.to) + ' '.repeat(line.from - last.to) + blanked.slice(line.from);
      whole[whole.length - 1] = { ...last, to: line.to };
    } else whole.push(line);
  }
  return { text: blanked, lines: whole };
}

function checkFormat(text: string, line: Line): void {
  const format = readLine(text, line, readFormat);
  if (Number(format.text) > RULES_FORMAT) {
    throw new InputError(
      `This file is in format ${format.text}, from a newer Stepladder. This one reads up to format ${RULES_FORMAT}.`,
      format,
    );
  }
  if (Number(format.text) < 1) throw new InputError('Formats are numbered from 1.', format);
}

/** Reads the rule file that begins at `start` in `text`. */
export function readOutline(text: string, start: number): Outline {
  checkLength(text.slice(start));
  const lines = linesOf(text, start);
  const excess = lines[MAX_LINES] ?? lines.find((line) => line.text.length > MAX_LINE_LENGTH);
  if (excess)
    throw new InputError(
      `A rule file has at most ${grouped(MAX_LINES)} lines, of at most ${grouped(MAX_LINE_LENGTH)} characters.`,
      excess,
    );
  if (lines[0] && /^format\b(?!['′″‴_\p{L}\p{M}₀-₉])/u.test(lines[0].text)) checkFormat(text, lines.shift()!);
  const heading = readLine(text, lines.shift() ?? { from: start, to: start }, readHeading);

  const sections = new Map<string, Line[]>(SECTIONS.map((name) => [name, []]));
  let section: Line[] | undefined;
  for (const line of lines) {
    if (sections.has(line.text)) section = sections.get(line.text);
    else if (section) section.push(line);
    else throw strayLine(`Expected a section: ${listed(SECTIONS.map(quote))}.`, line);
  }
  const of = (name: string): Line[] => sections.get(name) ?? [];

  const crowded = SECTIONS.find((name) => name !== 'rules' && of(name).length > MAX_DECLARATIONS);
  if (crowded)
    throw new InputError(
      `The section ${quote(crowded)} has at most ${MAX_DECLARATIONS} lines.`,
      of(crowded)[MAX_DECLARATIONS]!,
    );

  const syntax = continued(text, of('syntax'));
  const roleOf = (line: Line): Role | undefined =>
    ROLES.find((role) => role === line.text.split(/\s/)[0] && !/\s:/.test(line.text));
  const [productions, rules] = [true, false].map((wanted) =>
    of('remove').filter((line) => line.text.includes('::=') === wanted),
  );
  return {
    ...heading,
    sorts: syntax.lines.filter((line) => !roleOf(line)).map((line) => readLine(syntax.text, line, readSort)),
    roles: Object.fromEntries(
      syntax.lines.filter(roleOf).map((line) => [roleOf(line)!, readLine(syntax.text, line, readRole)]),
    ),
    levels: of('precedence').map((line) => readLine(text, line, readLevel)),
    spellings: of('spellings').map((line) => readLine(text, line, readSpelling)),
    hints: of('hints').map((line) => readLine(text, line, readHint)),
    judgments: of('judgments').map(readJudgment),
    rules: readRules(of('rules')),
    removedProductions: productions!.map((line) => readLine(text, line, readSort)),
    removedRules: rules!.flatMap((line) =>
      [...line.text.matchAll(/[^\s,]+/g)].map(({ 0: name, index }) => ({
        name,
        from: line.from + index,
        to: line.from + index + name.length,
      })),
    ),
  };
}
