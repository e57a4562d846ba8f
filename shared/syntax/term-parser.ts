import { coroutine, type Parser, possibly } from 'arcsecond';
import { type Constructor, type Grammar, opensLeft, opensRight, type Sort, tokensOf } from './grammar';
import { parseInteger } from './integer';
import { isWord, type Token } from './lexer';
import { MAX_NESTING } from './limits';
import { type Head, leafPhrase, OperatorStack, type Phrase } from './phrase';
import { InputError, listed, locate, quote } from './problem';
import { keywordLike } from './spelling';
import { name, numeral, Origin, type Term } from './term';
import { expected, is, next, peek, peekSecond, previous, type Run, source, token } from './tokens';

const ONE_PROGRAM = 'A file holds one program. Keep one, and move the others to files of their own or into comments.';

/** Productions that begin alike share a branch, so the parser never goes back. */
interface Branch {
  readonly tokens: Map<string, Branch>;
  slot?: Branch;
  /** The production that ends here, or that lacks only its last operand. */
  ctor?: Constructor;
  /** What the nearest slot before this branch may hold. */
  readonly sorts: Sort[];
}

const branch = (): Branch => ({ tokens: new Map(), sorts: [] });

function branchesOf(constructors: readonly Constructor[]): Branch {
  const root = branch();
  for (const ctor of constructors) {
    let here = root;
    let slot = opensLeft(ctor) ? 1 : 0;
    for (const item of ctor.items.slice(slot, opensRight(ctor) ? -1 : undefined)) {
      if (item.token === null) {
        here = here.slot ??= branch();
        here.sorts.push(...ctor.signatures.map(({ args }) => args[slot]!));
        slot++;
      } else {
        here = here.tokens.get(item.token) ?? here.tokens.set(item.token, branch()).get(item.token)!;
      }
    }
    here.ctor = ctor;
  }
  return root;
}

export interface TermParsers {
  /** A whole term. `wanted` only words the message for when there is none. */
  term(wanted: readonly Sort[]): Parser<Phrase>;
  /** A term with no infix operator outside brackets, for where what follows could be taken for one. */
  operand(wanted: readonly Sort[]): Parser<Phrase>;
}

/** Parsers for the terms of `grammar`. In rules, `readWord` makes terms of metavariables in the place of names. */
export function termParsers(grammar: Grammar, readWord?: (word: Token) => Term): TermParsers {
  const nodes = grammar.constructors.filter(({ kind }) => kind === 'node');
  const prefixes = branchesOf(nodes.filter((ctor) => !opensLeft(ctor)));
  const infixes = branchesOf(nodes.filter(opensLeft));
  const list = nodes.find(({ associativity }) => associativity === 'list');
  const take = (from: Branch, { kind, text }: Token): Branch | undefined =>
    kind === 'token' || kind === 'numeral' ? from.tokens.get(text) : undefined;
  const isKeyword = (each: Token): boolean => each.kind === 'token' && isWord(each.text);
  const reserved = (keyword: Token): string =>
    `${quote(keyword.text)} is a keyword, so it cannot be the name of a variable.`;
  const takesName = (each: Token): boolean =>
    take(infixes, each)?.ctor?.signatures.every(
      ({ args }) => args[0]!.bit & grammar.nameSorts && args[0]!.alternatives.length === 1,
    ) ?? false;

  function startsOperand(first: Token): boolean {
    return (
      ['numeral', 'name', 'meta'].includes(first.kind) || is(first, '(', '-') || take(prefixes, first) !== undefined
    );
  }

  function misspelt({ kind, text }: Token): string {
    const keyword = kind === 'name' && keywordLike(text, grammar.spellings.keys());
    return keyword ? `Is ${quote(text)} a slip for ${quote(keyword)}?` : '';
  }

  /** Advice for when an operand follows another with no operator between. */
  function missingOperator(run: Run, outermost = false): string {
    const [last, found] = [run(previous), run(peek)];
    if (!startsOperand(found)) return '';
    const slip = misspelt(last) || misspelt(found);
    if (slip) return slip;
    if (last.kind === 'numeral' && last.to === found.from && infixes.tokens.has('*')) return 'Write `*` to multiply.';
    const separator = list ? tokensOf(list)[0] : infixes.tokens.has(';') && ';';
    if (separator) return `Is a ${quote(separator)} missing before it?`;
    return outermost && /[\r\n]/.test(run(source).slice(last.to, found.from)) ? ONE_PROGRAM : '';
  }

  /** Skips one `;` that the grammar has no use for, at the end of a program or of round brackets. */
  function skipFinalSemicolon(run: Run): boolean {
    if (readWord || !is(run(peek), ';') || is(run(previous), ';') || is(run(peekSecond), ';')) return false;
    run(next);
    return true;
  }

  /** A `list` operator may trail, and in a program so may an infix `;` of any associativity. */
  const mayTrail = ({ ctor }: Head): boolean =>
    ctor.associativity === 'list' || (!readWord && opensRight(ctor) && tokensOf(ctor).join() === ';');

  function missingCloser(run: Run, closers: string[], opener: Token): never {
    const { line, column } = locate(run(source), opener.from);
    const whose = `${quote(opener.text)} at line ${line}, column ${column}`;
    return run(expected(`${listed(closers.map(quote))} for the ${whose}`, missingOperator(run)));
  }

  function nested(run: Run, opener: Token, wanted: readonly Sort[], nesting: number): Phrase {
    if (nesting >= MAX_NESTING)
      throw new InputError(`Brackets or blocks are nested more than ${MAX_NESTING} deep here.`, opener);
    return readTerm(run, wanted, nesting + 1, true);
  }

  function readHead(run: Run, start: Branch, nesting: number): Head {
    const first = run(next);
    const inner: Phrase[] = [];
    let here = start;
    while (!here.ctor) {
      const onward = take(here, run(peek));
      if (onward) run(next);
      else if (here.slot) inner.push(nested(run, first, here.slot.sorts, nesting));
      else missingCloser(run, [...here.tokens.keys()], first);
      here = onward ?? here.slot!;
    }
    return { ctor: here.ctor, inner, from: first.from, to: run(previous).to };
  }

  function readAtom(run: Run, wanted: readonly Sort[], nesting: number): Phrase {
    const first = run(peek);
    if (is(first, '(')) {
      const { term, depth } = nested(run, run(next), wanted, nesting);
      if (is(run(peek), ';') && is(run(peekSecond), ')')) skipFinalSemicolon(run);
      const { to } = run(possibly(token(')'))) ?? missingCloser(run, [')'], first);
      const { origin } = term;
      return { term: term.at(new Origin(origin.from, origin.to, origin.brackets + 1)), from: first.from, to, depth };
    }
    const origin = new Origin(first.from, first.to);
    if (first.kind === 'numeral' && grammar.naturalSorts)
      return leafPhrase(numeral(grammar, parseInteger(run(next).text), origin));
    if (readWord && (first.kind === 'meta' || first.kind === 'name')) return leafPhrase(readWord(run(next)));
    if (first.kind === 'name' && grammar.nameSorts) return leafPhrase(name(grammar, run(next).text, origin));
    const advice =
      isKeyword(first) && take(infixes, run(peekSecond)) && grammar.nameSorts ? reserved(first) : lacking(first);
    return run(expected(listed([...new Set(wanted.map(({ description }) => description))]), advice));
  }

  function lacking(found: Token): string {
    if (found.kind === 'name') return misspelt(found) || 'This language has no variables, and no such keyword.';
    if (found.kind === 'numeral') return 'This language has no such numeral.';
    return is(found, '-') && !grammar.negativeSorts ? 'This language has no negative numbers.' : '';
  }

  /** Reads any prefix operators and the operand that follows them. */
  function readOperand(run: Run, stack: OperatorStack, wanted: readonly Sort[], nesting: number): void {
    for (let sorts = wanted; ;) {
      const first = run(peek);
      if (grammar.negativeSorts && is(first, '-') && run(peekSecond).kind === 'numeral') {
        run(next);
        const digits = run(next);
        return stack.operand(
          leafPhrase(numeral(grammar, parseInteger(`-${digits.text}`), new Origin(first.from, digits.to))),
        );
      }
      if (isKeyword(first) && takesName(run(peekSecond))) throw new InputError(reserved(first), first);
      const start = take(prefixes, first);
      if (!start) return stack.operand(readAtom(run, sorts, nesting));
      const head = readHead(run, start, nesting);
      stack.operator(head);
      if (!opensRight(head.ctor)) return;
      sorts = lastSlot(head.ctor);
    }
  }

  function readTerm(run: Run, wanted: readonly Sort[], nesting: number, withInfixes: boolean): Phrase {
    const stack = new OperatorStack(grammar, run(source));
    readOperand(run, stack, wanted, nesting);
    for (let start; withInfixes && (start = take(infixes, run(peek)));) {
      const head = readHead(run, start, nesting);
      if (mayTrail(head) && !startsOperand(run(peek)) && !takesName(run(peekSecond))) break;
      stack.operator(head);
      if (opensRight(head.ctor)) readOperand(run, stack, lastSlot(head.ctor), nesting);
    }
    const outermost = !readWord && withInfixes && nesting === 0;
    if (outermost && skipFinalSemicolon(run) && startsOperand(run(peek)))
      throw new InputError(`A second program begins here. ${ONE_PROGRAM}`, run(peek));
    // Sorts are checked only after this, so that a slip is not reported as the wrong sort that it leads to.
    const found = run(peek);
    if (found.kind === 'stray' || (outermost && found.kind !== 'end' && !is(found, ',', '⟩')))
      run(expected('an operator or the end of the term', missingOperator(run, outermost)));
    return stack.finish();
  }

  return {
    term: (wanted) => coroutine((run) => readTerm(run, wanted, 0, true)),
    operand: (wanted) => coroutine((run) => readTerm(run, wanted, 0, false)),
  };
}

function lastSlot(ctor: Constructor): Sort[] {
  return ctor.signatures.slice(0, 1).map(({ args }) => args.at(-1)!);
}
