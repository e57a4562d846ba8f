import { attempt, grouped, InputError, quote, type Span, within } from '../syntax/problem';
import { extend } from './extend';
import { readForms } from './forms';
import type { Language, Rule } from './language';
import { type Outline, readOutline } from './outline';
import { readGrammar } from './read-grammar';
import { readRule } from './read-rule';
import { RequirementReader } from './requirements';

/** Gives the rule file of the language named `id`, for `extends`. */
export type Library = (id: string) => string | undefined;

const MAX_RULES = 1000;
const MAX_EXTENSIONS = 32;

/** The file and those that it extends, nearest first. They are read as one text, so that a span can point into any. */
function readChain(own: string, library: Library, chain: Outline[]): string {
  let text = own;
  const ids: string[] = [];
  chain.push(readOutline(text, 0));
  for (let base = chain[0]!.base; base; base = chain.at(-1)!.base) {
    const found = library(base.text);
    const named = [chain[0]!.id, ...ids];
    if (ids.includes(base.text) || found === own || (found === undefined && named.includes(base.text))) {
      throw new InputError(
        `These languages extend each other in a cycle: ${[...named, base.text].join(' → ')}.`,
        chain[0]!.base!,
      );
    }
    if (found === undefined) throw new InputError(`There is no language ${quote(base.text)} to extend.`, base);
    if (ids.push(base.text) > MAX_EXTENSIONS)
      throw new InputError(`At most ${MAX_EXTENSIONS} languages can extend one another.`, chain[0]!.base!);
    const start = text.length + 1;
    text += `\n${found}`;
    chain.push(readOutline(text, start));
  }
  return text;
}

function read(own: string, library: Library, chain: Outline[]): Language {
  const isInherited = (span: Span): boolean => span.from > own.length;
  const text = readChain(own, library, chain);
  const outline = chain.reduceRight<Outline | null>(extend, null)!;
  const syntax = readGrammar(outline, isInherited);
  const forms = readForms(text, outline, syntax);
  if (!forms.some(({ relation }) => relation.kind !== 'side')) {
    throw new InputError(
      'Declare how judgments are written: add a section `judgments` with a line such as `big e ⇓ v`.',
      { from: own.length, to: own.length },
    );
  }
  const reader = new RequirementReader(text, syntax, forms);
  const rules: Rule[] = [];
  const faults: InputError[] = [];
  let cases = 0;
  for (const written of outline.rules) {
    if (cases >= MAX_RULES)
      throw new InputError(
        `A language has at most ${grouped(MAX_RULES)} rules, counting one for each choice of operators.`,
        written.nameSpan,
      );
    const rule = attempt(() => readRule(text, written, syntax, reader));
    cases += rule instanceof InputError ? 1 : rule.cases.length;
    if (!(rule instanceof InputError)) rules.push({ ...rule, span: isInherited(written.span) ? null : written.span });
    else if (!isInherited(rule.span)) faults.push(rule);
    else
      faults.push(
        new InputError(
          `The inherited rule ${written.name} no longer fits: replace it, or list it under \`remove\`. ${rule.message}`,
          outline.base!,
        ),
      );
  }
  const [first, ...others] = faults.sort((a, b) => a.span.from - b.span.from);
  if (first) throw Object.assign(first, { others });
  return {
    notation: { metavariables: new Set(syntax.metavariables.keys()), spellings: syntax.spellings },
    id: outline.id,
    title: outline.title,
    grammar: syntax.grammar,
    productions: syntax.productions,
    forms,
    rules,
  };
}

/** Reads and checks a rule file. Every fault that it throws lies within `text`. */
export function readLanguage(text: string, library: Library): Language {
  return within('rules', () => {
    const chain: Outline[] = [];
    const language = attempt(() => read(text, library, chain));
    if (!(language instanceof InputError)) return language;
    const base = chain[0]?.base;
    throw base && language.span.from > text.length
      ? new InputError(`In ${quote(base.text)}, which this extends: ${language.message}`, base)
      : language;
  });
}
