import type { Part } from '../syntax/configuration';
import type { Grammar, Sort } from '../syntax/grammar';
import type { Span } from '../syntax/problem';
import type { Term } from '../syntax/term';
import type { Text } from '../syntax/text';
import type { Notation } from './notation';

export type Mode = 'small' | 'big';

/** How one side of a judgment is written: `(`, a term, `,`, a store, `)`. */
export interface Template {
  /** Equal for templates that are written alike. */
  readonly key: string;
  readonly items: readonly ({ readonly spaceBefore: boolean } & (
    { readonly literal: string } | { readonly part: Part }
  ))[];
}

/** An arrow and what stands on its left. A `side` relation serves side conditions, and has no nodes in derivations. */
export interface Relation {
  readonly id: number;
  readonly kind: Mode | 'side';
  readonly left: Template;
  readonly arrow: string;
}

/** One declared form of judgment. */
export interface Form {
  readonly relation: Relation;
  readonly subject: Sort;
  readonly right: Template;
  readonly result: Sort | null;
  readonly text: Text;
}

export type Arithmetic = '+' | '-' | '*' | '/' | '%';
export type Comparison = '=' | '!=' | '<' | '>' | '<=' | '>=';

/** A store or an output, named by a metavariable. */
export interface Variable extends Span {
  readonly kind: 'variable';
  readonly name: string;
}

export type TermExpression =
  | { readonly kind: 'pattern'; readonly term: Term }
  | { readonly kind: 'integer'; readonly value: number | bigint }
  | { readonly kind: 'lookup'; readonly store: Variable; readonly name: Term }
  | {
      readonly kind: 'arithmetic';
      readonly operator: Arithmetic;
      readonly left: TermExpression;
      readonly right: TermExpression;
    }
  | {
      readonly kind: 'comparison';
      readonly operator: Comparison;
      readonly left: TermExpression;
      readonly right: TermExpression;
    };

export type StoreExpression =
  | Variable
  | { readonly kind: 'update'; readonly store: StoreExpression; readonly name: Term; readonly value: TermExpression };

export type OutputExpression =
  | Variable
  | { readonly kind: 'list'; readonly items: readonly TermExpression[] }
  | { readonly kind: 'append'; readonly left: OutputExpression; readonly right: OutputExpression };

export type Expression = TermExpression | StoreExpression | OutputExpression;

export interface Side {
  readonly term?: TermExpression;
  readonly store?: StoreExpression;
  readonly output?: OutputExpression;
}

interface Written extends Span {
  /** As it is typeset. */
  readonly text: Text;
}

export interface Judgment extends Written {
  readonly kind: 'judgment';
  readonly form: Form;
  readonly left: Side;
  readonly right: Side;
}

export interface Condition extends Written {
  readonly kind: 'condition';
  readonly operator: Comparison;
  readonly left: TermExpression;
  readonly right: TermExpression;
}

/** A condition `x = …` in which x is new. */
export interface Definition extends Written {
  readonly kind: 'definition';
  readonly name: Term;
  readonly value: TermExpression;
}

export type Requirement = Judgment | Condition | Definition;

/** A rule with an operator chosen for each operator metavariable. */
export interface RuleCase {
  readonly operators: ReadonlyMap<string, string>;
  readonly conclusion: Judgment;
  /** Premises and side conditions, in the order in which they are worked out. */
  readonly requirements: readonly Requirement[];
}

export interface Rule {
  readonly name: string;
  /** Marked †: it fills a gap in the course that the language comes from. */
  readonly added: boolean;
  readonly relation: Relation;
  readonly premises: readonly Text[];
  readonly conclusion: Text;
  readonly conditions: readonly Text[];
  readonly cases: readonly RuleCase[];
  /** Where it stands in the language's own file. Null if it is inherited. */
  readonly span: Span | null;
}

export interface Language {
  readonly id: string;
  readonly title: string;
  readonly grammar: Grammar;
  readonly notation: Notation;
  /** The grammar as it is typeset, a sort a line. */
  readonly productions: readonly { readonly names: Text; readonly alternatives: readonly Text[] }[];
  readonly forms: readonly Form[];
  readonly rules: readonly Rule[];
}

export const RULE_HEADINGS = { small: 'Small-step rules', big: 'Big-step rules', side: 'Rules for side conditions' };

export const hasPart = (template: Template, part: Part): boolean =>
  template.items.some((item) => 'part' in item && item.part === part);

/** Whether `requirement` is a node of derivations, and not a side condition. */
export const isPremise = (requirement: Requirement): boolean =>
  requirement.kind === 'judgment' && requirement.form.relation.kind !== 'side';

/** The relation that runs `term` in `mode`, if the language has one. */
export function relationFor(language: Language, mode: Relation['kind'], term: Term): Relation | undefined {
  return language.forms.find(({ relation, subject }) => relation.kind === mode && term.sorts & subject.bit)?.relation;
}
