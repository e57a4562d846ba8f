import { InputError, type Span } from '../../syntax/problem';
import { type Line, rest, strayLine } from './lines';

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
  readonly format: number;
  /** The name of the section that it is in, if that has one. */
  readonly group?: string;
  /** An equation has no bar. Unless it is given a name, that is empty until its function is known. */
  readonly isEquation: boolean;
  /** A premise that an empty line parts from the bar, and so may have been meant as an axiom. */
  readonly stray: Span | null;
}

export const BAR = /^[-─—–_]{3,}(?![->])/;
/** By format: the words that begin side conditions. */
const WHERE = ['where', '(?:where|if|when|provided)'];
/** From format 2 on, a name in brackets may hold spaces, as `(op +)` does. */
export const BRACKETED_NAME = '\\([^()]+\\)(?![^\\s,†])';

function labelFor(where: string, format: number): RegExp {
  const bracketed = format > 1 ? `${BRACKETED_NAME}|` : '';
  return new RegExp(
    `^[-─—–_]+\\s*(?<name>${bracketed}(?!${where}\\s|where$)[^\\s†]+)\\s*(?<added>†|\\(added\\))?\\s*(?:before\\s+(?<before>${bracketed}\\S+)\\s*)?`,
    'd',
  );
}

export const STRAY_PREMISE =
  'An empty line parts this from the bar below. If it is an axiom, give it a bar and a name of its own, as in `------ Name`. If it is a premise, remove the empty line.';

/** Premises on one line stand three or more spaces apart. */
export function apart(text: string, line: Span): Span[] {
  return [...text.slice(line.from, line.to).matchAll(/\S(?:[^\S\t]{0,2}\S)*/g)].map(({ 0: found, index }) => ({
    from: line.from + index,
    to: line.from + index + found.length,
  }));
}

/** Whether the line at `index` goes on with the side conditions of the rule above it. */
function isTail(lines: readonly Line[], index: number, format: number): boolean {
  const line = lines[index];
  if (!line || /^where\b/.test(line.text)) return line !== undefined;
  if (line.afterGap || !new RegExp(`^${WHERE[format - 1]}\\s`).test(line.text)) return false;
  // The next rule's premise may begin with `if` too, but then a bar follows before any empty line.
  for (let next = index + 1; lines[next] && !lines[next]!.afterGap; next++)
    if (BAR.test(lines[next]!.text)) return false;
  return true;
}

const afterFirstWord = (line: Line): Line => rest(line, /^\p{L}+/u.exec(line.text)![0].length);

export function readRules(lines: readonly Line[], format: number): RuleText[] {
  const where = WHERE[format - 1]!;
  const [labelled, conditional] = [labelFor(where, format), new RegExp(`^${where}\\b`)];
  const rules: RuleText[] = [];
  let premises: Line[] = [];
  for (let index = 0; index < lines.length; index++) {
    const bar = lines[index]!;
    if (!BAR.test(bar.text)) {
      premises.push(bar);
      continue;
    }
    const isBare = new RegExp(`^[-─—–_]+\\s*(?:where|${where}\\s.*)?$`).test(bar.text);
    const label = isBare ? null : labelled.exec(bar.text);
    if (!label?.groups?.name) throw new InputError('This rule has no name. Write one after its bar.', bar);
    const { name, added, before } = label.groups;
    const conclusion = lines[++index];
    if (!conclusion || BAR.test(conclusion.text)) throw new InputError(`${name} has no conclusion under its bar.`, bar);
    const tails = [rest(bar, label[0].length)].filter(({ text }) => text);
    while (isTail(lines, index + 1, format)) tails.push(lines[++index]!);
    const odd = tails.find(({ text }) => !conditional.test(text));
    if (odd)
      throw new InputError(
        'The name of a rule is one word. After it may come `†`, `before` and `where`. A side condition needs `where` before it.',
        odd,
      );
    const stray = premises[[...premises, bar].findLastIndex(({ afterGap }) => afterGap) - 1] ?? null;
    if (stray && format > 1) throw new InputError(STRAY_PREMISE, stray);
    const [from, to] = label.indices!.groups!.name!;
    rules.push({
      name,
      nameSpan: { from: bar.from + from, to: bar.from + to },
      added: added !== undefined,
      before: before ?? null,
      premises,
      conclusion,
      conditions: tails.map(afterFirstWord),
      span: { from: (premises[0] ?? bar).from, to: lines[index]!.to },
      format,
      isEquation: false,
      stray,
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

/** Each line is an equation, or more side conditions for the one above. A name may follow in brackets, set well apart. */
export function readEquations(lines: readonly Line[], format: number): RuleText[] {
  const equations: RuleText[] = [];
  for (const line of lines) {
    const last = equations.at(-1);
    if (last && new RegExp(`^${WHERE[format - 1]}\\s`).test(line.text)) {
      const conditions = [...last.conditions, afterFirstWord(line)];
      equations[equations.length - 1] = { ...last, conditions, span: { from: last.span.from, to: line.to } };
      continue;
    }
    const label = /\s{3,}\((\p{L}[^\s()]+)\)$/u.exec(line.text);
    equations.push({
      name: label?.[1] ?? '',
      nameSpan: line,
      added: false,
      before: null,
      premises: [],
      conclusion: { from: line.from, to: line.from + (label?.index ?? line.text.length) },
      conditions: [],
      span: { from: line.from, to: line.to },
      format,
      isEquation: true,
      stray: null,
    });
  }
  return equations;
}
