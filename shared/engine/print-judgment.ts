import type { Language, Template } from '../rules/language';
import type { Configuration } from '../syntax/configuration';
import type { Grammar } from '../syntax/grammar';
import { Output } from '../syntax/output';
import { type PrintOptions, printOutput, printStore, printTerm, termText } from '../syntax/printer';
import { quote } from '../syntax/problem';
import { Store } from '../syntax/store';
import type { Term } from '../syntax/term';
import { breakable, nested, piece, plainText, type Text } from '../syntax/text';
import { type Goal, resultOf } from './run/goal';

export interface SideOptions extends PrintOptions {
  /** The variables to light as changed. */
  readonly changed?: readonly string[];
  /** What to print in the place of a whole part, if anything. */
  readonly substitute?: (value: Term | Store | Output) => Text | undefined;
  readonly shortenStore?: (store: Store) => string | undefined;
}

export const UNKNOWN: Text = [piece('??', 'faint')];

export function printValue(grammar: Grammar, value: Term | Store | Output, options: SideOptions = {}): Text {
  if (value instanceof Output) return printOutput(value, options.limit);
  if (!(value instanceof Store)) return printTerm(value, options);
  const short = options.shortenStore?.(value);
  if (short) return [{ ...piece(short, 'meta'), short: true, mark: options.changed?.length ? 'changed' : undefined }];
  return printStore(value, { ...options, binder: grammar.store?.binder ?? '↦' });
}

export function printSide(grammar: Grammar, template: Template, side: Configuration, options: SideOptions = {}): Text {
  const indent = 'literal' in template.items[0]! ? 1 : 0;
  return template.items.flatMap((item) => {
    const value = 'part' in item ? side[item.part] : null;
    const own =
      'literal' in item
        ? [piece(item.literal)]
        : value
          ? nested(options.substitute?.(value) ?? printValue(grammar, value, options), indent)
          : UNKNOWN;
    return item.spaceBefore ? ['part' in item ? breakable('needed', indent) : piece(' '), ...own] : own;
  });
}

export function printQuestion(grammar: Grammar, goal: Goal, options: SideOptions = {}): Text {
  return printSide(grammar, goal.premise.relation.left, goal, { bare: true, ...options });
}

export function printAnswer(grammar: Grammar, goal: Goal, options: SideOptions = {}): Text {
  return goal.rule
    ? printSide(grammar, goal.rule.source.conclusion.form.right, resultOf(goal), { bare: true, ...options })
    : UNKNOWN;
}

export function judgmentText(grammar: Grammar, goal: Goal, options?: SideOptions): string {
  return `${plainText(printQuestion(grammar, goal, options))} ${goal.premise.relation.arrow} ${plainText(printAnswer(grammar, goal, options))}`;
}

/** A configuration of a small-step run, written as the language's judgments write it. */
export function printConfiguration(language: Language, configuration: Configuration, options?: SideOptions): Text {
  const { term } = configuration;
  const forms = language.forms.filter(({ relation }) => relation.kind === 'small');
  const template = term
    ? (forms.find(({ subject }) => term.sorts & subject.bit) ?? forms[0] ?? language.forms[0]!).relation.left
    : forms.find(({ result }) => !result)!.right;
  return printSide(language.grammar, template, configuration, options);
}

export const quoteTerm = (term: Term): string => quote(termText(term, { limit: 70, bare: true }));
