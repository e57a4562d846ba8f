import { possibly } from 'arcsecond';
import { type Sort, widestSorts } from '../syntax/grammar';
import { parseInteger } from '../syntax/integer';
import type { Token } from '../syntax/lexer';
import { InputError, quote, type Span } from '../syntax/problem';
import { metavariable, Origin, type Term } from '../syntax/term';
import { termParsers, type TermParsers } from '../syntax/term-parser';
import { expected, is, need, next, peek, peekSecond, previous, required, type Run, token } from '../syntax/tokens';
import type { Arithmetic, Comparison, OutputExpression, StoreExpression, TermExpression, Variable } from './language';
import { type Meaning, spell } from './metavariables';
import type { Syntax } from './read-grammar';
import { isNumeric } from './sorts';

const COMPARISONS = ['=', '!=', '<', '>', '<=', '>='];
const SYNONYMS: Record<string, string> = { '==': '=', '<>': '!=' };

export function unknownMetavariable(word: Token): InputError {
  return new InputError(
    `${quote(word.text)} is an unknown metavariable. Declare it under \`syntax\`, or use one that is declared.`,
    word,
  );
}

/** Reads what may stand in a judgment or a side condition: patterns, and the built-in operations. */
export class ExpressionReader {
  private readonly terms: TermParsers;

  constructor(private readonly syntax: Syntax) {
    this.terms = termParsers(syntax.grammar, (word) => this.termVariable(word));
  }

  /** A pattern or a look-up. */
  term(run: Run): TermExpression {
    if (this.meaningOf(run(peek))?.kind === 'store') return this.lookup(run);
    return { kind: 'pattern', term: run(this.terms.term(widestSorts(this.syntax.grammar))).term };
  }

  store(run: Run): StoreExpression {
    let store: StoreExpression = this.variable(run, 'store');
    while (run(possibly(token('[')))) {
      const name = this.name(run);
      run(need('←', '↦'));
      store = { kind: 'update', store, name, value: this.stored(run) };
      run(need(']'));
    }
    return store;
  }

  output(run: Run): OutputExpression {
    let output = this.list(run);
    while (run(possibly(token('@')))) output = { kind: 'append', left: output, right: this.list(run) };
    return output;
  }

  comparison(run: Run): Extract<TermExpression, { kind: 'comparison' }> {
    return this.compared(run, this.sum(run));
  }

  /** The sorts that what `expression` yields is sure to be of. A computed integer is checked when it is bound. */
  sortsOf(expression: TermExpression): number {
    const { store, naturalSorts, truth } = this.syntax.grammar;
    if (expression.kind === 'pattern') return expression.term.sorts;
    if (expression.kind === 'lookup') return store!.values.within;
    return expression.kind === 'comparison'
      ? (truth?.yes.signatures ?? []).reduce((set, { result }) => set | result, 0)
      : naturalSorts;
  }

  private meaningOf(word: Token): Meaning | undefined {
    return word.kind === 'meta' ? this.syntax.metavariables.get(spell(word.text).base) : undefined;
  }

  private termVariable(word: Token): Term {
    const meaning = this.meaningOf(word);
    if (!meaning) throw unknownMetavariable(word);
    if (meaning.kind === 'term') return metavariable(word.text, meaning.sort, new Origin(word.from, word.to));
    throw new InputError(`Expected a term, but ${quote(word.text)} stands for the ${meaning.kind}.`, word);
  }

  private variable(run: Run, kind: 'store' | 'output'): Variable {
    const word = run(peek);
    if (word.kind === 'name') throw unknownMetavariable(word);
    if (this.meaningOf(word)?.kind !== kind) run(expected(kind === 'store' ? 'a store' : 'an output'));
    return { kind: 'variable', name: run(next).text, from: word.from, to: word.to };
  }

  private name(run: Run): Term {
    const word = run(peek);
    if (word.kind === 'name') throw unknownMetavariable(word);
    const meaning = this.meaningOf(word);
    if (meaning?.kind !== 'term' || meaning.sort.alternatives.some(({ kind }) => kind !== 'name'))
      run(expected('a metavariable for a name'));
    return this.termVariable(run(next));
  }

  private lookup(run: Run): TermExpression {
    const store = this.variable(run, 'store');
    const opener = run(need('(', '['));
    const name = this.name(run);
    run(need(opener.text === '(' ? ')' : ']'));
    return { kind: 'lookup', store, name };
  }

  private stored(run: Run): TermExpression {
    const { from } = run(peek);
    const value = this.term(run);
    const { values } = this.syntax.grammar.store!;
    if (this.sortsOf(value) & values.bit) return value;
    throw new InputError(`The store can hold only ${values.description}, and this may be something else.`, {
      from,
      to: run(previous).to,
    });
  }

  private list(run: Run): OutputExpression {
    if (!run(possibly(token('[')))) return this.variable(run, 'output');
    const items: TermExpression[] = [];
    while (!run(possibly(token(']')))) {
      if (items.length > 0) run(need(',', ']'));
      items.push(this.term(run));
    }
    return { kind: 'list', items };
  }

  private formula(run: Run): TermExpression {
    const left = this.sum(run);
    return is(run(peek), ...COMPARISONS, ...Object.keys(SYNONYMS)) ? this.compared(run, left) : left;
  }

  private compared(run: Run, left: TermExpression): Extract<TermExpression, { kind: 'comparison' }> {
    const sign = run(required(token(...COMPARISONS, ...Object.keys(SYNONYMS)), 'a comparison such as `=` or `<`'));
    const operator = (SYNONYMS[sign.text] ?? sign.text) as Comparison;
    const right = this.sum(run);
    if (operator !== '=' && operator !== '!=') this.checkNumeric([left, right], sign);
    return { kind: 'comparison', operator, left, right };
  }

  private sum(run: Run): TermExpression {
    return this.chain(run, ['+', '-'], () => this.chain(run, ['*', '/', '%'], () => this.atom(run)));
  }

  private chain(run: Run, operators: Arithmetic[], operand: () => TermExpression): TermExpression {
    let left = operand();
    for (let sign; (sign = run(possibly(token(...operators))));) {
      const right = operand();
      this.checkNumeric([left, right], sign);
      left = { kind: 'arithmetic', operator: sign.text as Arithmetic, left, right };
    }
    return left;
  }

  private atom(run: Run): TermExpression {
    const first = run(peek);
    if (first.kind === 'numeral' && this.syntax.grammar.naturalSorts)
      return { kind: 'integer', value: parseInteger(run(next).text) };
    if (is(first, '-')) {
      run(next);
      const right = this.atom(run);
      this.checkNumeric([right], first);
      return { kind: 'arithmetic', operator: '-', left: { kind: 'integer', value: 0 }, right };
    }
    if (is(first, '(')) {
      run(next);
      const inner = this.formula(run);
      if (inner.kind === 'comparison' && !this.syntax.grammar.truth) {
        throw new InputError('A comparison has a value only if `syntax` has a line such as `truth true false`.', first);
      }
      run(need(')'));
      return inner;
    }
    if (this.meaningOf(first)?.kind === 'store' && is(run(peekSecond), '(', '[')) return this.lookup(run);
    return { kind: 'pattern', term: run(this.terms.operand(widestSorts(this.syntax.grammar))).term };
  }

  private checkNumeric(operands: readonly TermExpression[], sign: Token): void {
    for (const operand of operands) {
      const sorts: readonly Sort[] = this.syntax.grammar.sorts.filter(({ bit }) => this.sortsOf(operand) & bit);
      if (operand.kind === 'integer' || operand.kind === 'arithmetic' || sorts.some(isNumeric)) continue;
      const span: Span = operand.kind === 'pattern' ? operand.term.origin : sign;
      throw new InputError(
        `In a side condition ${quote(sign.text)} needs integers, and this may be something else.`,
        span,
      );
    }
  }
}
