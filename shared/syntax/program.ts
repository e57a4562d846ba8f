import { coroutine, type Parser, possibly } from 'arcsecond';
import type { Program } from './configuration';
import { checkLength } from './decode';
import { type Grammar, type Sort, widestSorts } from './grammar';
import { BINDERS, COMMENT_FORMS, isWord, scan } from './lexer';
import { Output } from './output';
import { type Phrase, wrongSort } from './phrase';
import { InputError, quote, within } from './problem';
import { Store } from './store';
import { name, NOWHERE, type Term } from './term';
import { termParsers } from './term-parser';
import { end, expected, furthest, is, need, next, parse, peek, required, type Run, source, token } from './tokens';

const CLOSERS: Record<string, string> = { '(': ')', '⟨': '⟩', '<': '>', '{': '}', '[': ']' };

function read<T>(grammar: Grammar, text: string, parser: Parser<T>): T {
  checkLength(text);
  const { spellings, hints } = grammar;
  return parse(parser, { text, tokens: scan(text, grammar), spellings, hints, comments: COMMENT_FORMS });
}

function sorted(grammar: Grammar, parser: Parser<Phrase>, wanted: readonly Sort[]): Parser<Term> {
  return coroutine((run) => {
    const phrase = run(parser);
    if (wanted.some(({ bit }) => phrase.term.sorts & bit)) return phrase.term;
    throw wrongSort(grammar, run(source), phrase, wanted);
  });
}

/** Reads bindings on top of `base`. They may replace its names, but not each other's. */
function readBindings(run: Run, grammar: Grammar, base: Store): Store {
  const sorts = grammar.store ? [grammar.store.values] : [];
  const value = sorted(grammar, termParsers(grammar).operand(sorts), sorts);
  const opener = run(possibly(token('{', '[')));
  const seen = new Set<string>();
  let store = base;
  for (let key = run(peek); key.kind === 'name' || isWord(key.text); key = run(peek)) {
    if (key.kind !== 'name')
      throw new InputError(`${quote(key.text)} is a keyword, so it cannot be the name of a variable.`, key);
    if (seen.has(key.text))
      throw new InputError(`${quote(key.text)} is bound twice in this store. Keep one of the two.`, key);
    seen.add(run(next).text);
    run(required(token(...BINDERS), `\`->\` and a value for ${quote(key.text)}`));
    store = store.set(name(grammar, key.text), run(value).at(NOWHERE));
    if (!run(possibly(token(',', ';'))) && run(peek).kind === 'name') run(expected('`,` between two bindings'));
  }
  if (opener)
    run(required(token(CLOSERS[opener.text]!), `a binding such as \`x -> 7\`, or ${quote(CLOSERS[opener.text]!)}`));
  return store;
}

function configuration(grammar: Grammar, term: Parser<Term>, values: Sort): Parser<Program> {
  const value = sorted(grammar, termParsers(grammar).operand([values]), [values]);
  return coroutine((run) => {
    const opener = run(need('(', '⟨', '<'));
    const program = run(term);
    run(required(token(','), '`,` and a store'));
    const store = readBindings(run, grammar, Store.empty());
    let output = grammar.hasOutput ? Output.EMPTY : null;
    if (output && run(possibly(token(',')))) {
      run(need('['));
      while (!run(possibly(token(']')))) {
        if (output.length > 0) run(need(',', ']'));
        output = output.append(Output.of([run(value)]));
      }
    }
    run(need(CLOSERS[opener.text]!));
    run(possibly(token(';')));
    run(end('nothing after the configuration'));
    return { term: program, store, output };
  });
}

/** Reads a term of one of the sorts `wanted`. */
export function readTerm(grammar: Grammar, text: string, wanted: readonly Sort[] = widestSorts(grammar)): Term {
  const term = sorted(grammar, termParsers(grammar).term(wanted), wanted);
  return read(
    grammar,
    text,
    coroutine((run) => {
      const found = run(term);
      run(end('an operator or the end of the term'));
      return found;
    }),
  );
}

/** Reads a store, whose bindings replace those of `base`. */
export function readStore(grammar: Grammar, text: string, base = Store.empty()): Store {
  return read(
    grammar,
    text,
    coroutine((run) => {
      const first = run(peek);
      if (!grammar.store && first.kind !== 'end' && !/^\s*\{\s*\}\s*$/.test(text)) {
        throw new InputError('This language has no variables, so it takes no store.', {
          from: first.from,
          to: text.length,
        });
      }
      const store = readBindings(run, grammar, base);
      run(end('a binding such as `x -> 7`'));
      return store;
    }),
  );
}

/** Reads a program or a whole configuration. `storeText` adds to its store, and wins where both bind a name. */
export function readProgram(grammar: Grammar, text: string, storeText = ''): Program {
  const term = sorted(grammar, termParsers(grammar).term(grammar.programs), grammar.programs);
  const bare = coroutine<Program>((run) => {
    const found = run(term);
    run(end('an operator or the end of the program'));
    return { term: found, store: grammar.store && Store.empty(), output: grammar.hasOutput ? Output.EMPTY : null };
  });
  const program = read(
    grammar,
    text,
    coroutine((run) => {
      const first = run(peek);
      if (first.kind === 'end')
        throw new InputError('There is no program here: the text is empty, or only comments.', first);
      const whole = grammar.store && is(first, '(', '⟨', '<') && configuration(grammar, term, grammar.store.values);
      return run(whole ? furthest([bare, whole]) : bare);
    }),
  );
  const store = within('store', () => readStore(grammar, storeText, program.store ?? undefined));
  return { ...program, store: program.store && store };
}
