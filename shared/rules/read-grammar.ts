import { fold } from '../syntax/fold';
import {
  type Alternative,
  type Constructor,
  type Grammar,
  hintKeyOf,
  MAX_SORTS,
  META,
  NAME,
  NUMERAL,
  type Sort,
  tokensOf,
} from '../syntax/grammar';
import { BINDERS, isWord, PUNCTUATION, type Token } from '../syntax/lexer';
import { InputError, quote, type Span } from '../syntax/problem';
import { piece, type Text } from '../syntax/text';
import type { SortDeclaration } from './declarations';
import type { Language } from './language';
import { type Meaning, type Metavariables, spell } from './metavariables';
import type { Outline } from './outline';
import { assignPrecedence } from './precedence';
import { Constructors, grammarToken } from './productions';
import { containers, flatten, smallestSizes } from './sorts';

type OpenSort = Sort & { within: number; alternatives: Alternative[]; readonly declaration: SortDeclaration };

const BUILT_IN = { integer: 'an integer', natural: 'a natural number', name: 'a variable' };

function declare(outline: Outline): { sorts: OpenSort[]; metavariables: Metavariables } {
  const sorts: OpenSort[] = [];
  const metavariables = new Map<string, Meaning>();
  for (const declaration of outline.sorts) {
    const { names, body } = declaration;
    let meaning: Meaning;
    if (body.kind === 'operator') meaning = { kind: 'operator', tokens: body.alternatives.flat().map(grammarToken) };
    else if (body.kind === 'store' || body.kind === 'output') {
      if ([...metavariables.values()].some(({ kind }) => kind === body.kind))
        throw new InputError(`A language has one ${body.kind}. List all its metavariables on one line.`, names[0]);
      meaning = { kind: body.kind };
    } else {
      if (sorts.length === MAX_SORTS) throw new InputError(`A grammar has at most ${MAX_SORTS} sorts.`, names[0]);
      const name = spell(names[0].text).base;
      const kind = body.kind === 'productions' ? null : body.kind;
      const description = declaration.description ?? (kind ? BUILT_IN[kind] : `a term of sort ${name}`);
      sorts.push({
        name,
        description,
        bit: 1 << sorts.length,
        within: 0,
        alternatives: kind ? [{ kind }] : [],
        declaration,
      });
      meaning = { kind: 'term', sort: sorts.at(-1)! };
    }
    if (meaning.kind === 'operator' && meaning.tokens.length === 0)
      throw new InputError(`${quote(names[0].text)} has no operators left.`, names[0]);
    for (const each of names) {
      const { base, name } = spell(each.text);
      if (base !== name)
        throw new InputError(`Declare ${quote(base)} alone. Its primed and numbered forms come with it.`, each);
      if (metavariables.has(base)) throw new InputError(`${quote(base)} is declared twice.`, each);
      metavariables.set(base, meaning);
    }
  }
  return { sorts, metavariables };
}

function buildConstructors(
  outline: Outline,
  sorts: readonly OpenSort[],
  metavariables: Metavariables,
  isInherited: (span: Span) => boolean,
): Constructor[] {
  const constructors = new Constructors(metavariables);
  for (const sort of sorts) {
    const { body } = sort.declaration;
    if (body.kind === 'productions')
      sort.alternatives.push(...body.alternatives.flatMap((each) => constructors.alternativesOf(each)));
  }
  const sizes = smallestSizes(sorts);
  const endless = sorts.find((sort) => sizes.get(sort) === Infinity);
  if (endless)
    throw new InputError(
      `No finite term is of sort ${quote(endless.name)}. Give it a production that does not recur${outline.base ? ', or begin with `… |` to keep those that it had' : ''}.`,
      endless.declaration.names[0],
    );
  const within = containers(sorts);
  for (const sort of sorts) sort.within = within.get(sort)!;
  for (const ctor of constructors.drafts) {
    ctor.signatures = sorts.flatMap((sort) =>
      sort.alternatives.flatMap((each) =>
        each.kind === 'node' && each.ctor === ctor ? [{ args: each.args, result: sort.within }] : [],
      ),
    );
  }
  for (const word of outline.roles.brackets ?? []) {
    const forms = constructors.drafts.filter(({ items }) => items.length > 1 && items[0]!.token === grammarToken(word));
    if (forms.length === 0 && !isInherited(word))
      throw new InputError(`No production with an operand begins with ${quote(word.text)}.`, word);
    for (const ctor of forms) ctor.brackets = true;
  }
  assignPrecedence(constructors.declared, outline.levels, metavariables);
  return [NUMERAL, NAME, META, ...constructors.drafts];
}

function ownSpellings(
  outline: Outline,
  constructors: readonly Constructor[],
  isInherited: (span: Span) => boolean,
): Map<string, string> {
  const tokens = new Set(constructors.flatMap(tokensOf));
  const spellings = new Map([...tokens].map((token) => [token, token]));
  for (const { from, to } of outline.spellings) {
    const token = grammarToken(to);
    if (!tokens.has(token) && !isInherited(to))
      throw new InputError(`${quote(to.text)} is not a token of the grammar.`, to);
    for (const spelling of tokens.has(token) ? from.map(grammarToken) : [])
      if (!tokens.has(spelling)) spellings.set(spelling, token);
  }
  return spellings;
}

/** A hint for one spelling of a token serves all the others that have none of their own. */
function hintsOf(
  outline: Outline,
  metavariables: Metavariables,
  spellings: ReadonlyMap<string, string>,
): Grammar['hints'] {
  function keyOf(word: string): string {
    const meaning = metavariables.get(word);
    return meaning?.kind === 'term' ? hintKeyOf(meaning.sort) : fold(word).text.toLowerCase();
  }
  const hints = new Map(outline.hints.flatMap(({ from, to }) => from.map(({ text }) => [keyOf(text), to.text])));
  for (const [spelling, token] of spellings)
    if (hints.has(spelling) && !hints.has(token)) hints.set(token, hints.get(spelling)!);
  for (const [spelling, token] of spellings)
    if (hints.has(token) && !hints.has(spelling)) hints.set(spelling, hints.get(token)!);
  return hints;
}

function typesetProductions(outline: Outline, metavariables: Metavariables): Language['productions'] {
  const typeset = (pieces: readonly Token[]): Text =>
    pieces.flatMap((each, index) => {
      const { base, name } = spell(each.text);
      const own =
        each.kind !== 'string' && metavariables.has(base)
          ? piece(name, 'meta')
          : piece(each.text, isWord(each.text) ? 'keyword' : 'plain');
      return index > 0 && pieces[index - 1]!.to < each.from ? [piece(' '), own] : [own];
    });
  const words = { ...BUILT_IN, store: 'a store', output: 'a list of printed values' };
  return outline.sorts.map(({ names, body }) => ({
    names: names.flatMap((name, index) => [...(index > 0 ? [piece(', ')] : []), ...typeset([name])]),
    alternatives: 'alternatives' in body ? body.alternatives.map(typeset) : [[piece(words[body.kind], 'faint')]],
  }));
}

export interface Syntax {
  readonly grammar: Grammar;
  readonly metavariables: Metavariables;
  /** The grammar's tokens and their other spellings, without the punctuation of stores. */
  readonly spellings: ReadonlyMap<string, string>;
  readonly productions: Language['productions'];
}

export function readGrammar(outline: Outline, isInherited: (span: Span) => boolean): Syntax {
  const { sorts, metavariables } = declare(outline);
  const constructors = buildConstructors(outline, sorts, metavariables, isInherited);
  const spellings = ownSpellings(outline, constructors, isInherited);

  function sortNamed(word: Token): Sort {
    const meaning = metavariables.get(spell(word.text).base);
    if (meaning?.kind === 'term') return meaning.sort;
    throw new InputError(`${quote(word.text)} is not a sort of terms.`, word);
  }
  function constant(word: Token): Constructor {
    const ctor = constructors.find(({ items }) => items.length === 1 && items[0]!.token === word.text.toLowerCase());
    if (ctor) return ctor;
    throw new InputError(`${quote(word.text)} is not a keyword that is a term by itself.`, word);
  }
  const holding = (...kinds: Alternative['kind'][]): number =>
    sorts.reduce((set, sort) => (flatten(sort).some(({ kind }) => kinds.includes(kind)) ? set | sort.bit : set), 0);

  const { programs, values = [], final = [], truth } = outline.roles;
  if (!programs?.length)
    throw new InputError(
      'Say what a program is: add a line such as `programs e` under `syntax`.',
      outline.sorts[0]?.names[0] ?? { from: 0, to: 0 },
    );
  if (truth && truth.length !== 2)
    throw new InputError('`truth` names two terms, as in `truth true false`.', truth[0] ?? programs[0]!);
  const store = outline.sorts.find(({ body }) => body.kind === 'store');
  const grammar: Grammar = {
    sorts,
    constructors,
    spellings: new Map([...[...PUNCTUATION, ...BINDERS].map((each) => [each, each] as const), ...spellings]),
    negativeSorts: holding('integer'),
    naturalSorts: holding('integer', 'natural'),
    nameSorts: holding('name'),
    programs: programs.map(sortNamed),
    values: values.reduce((set, word) => set | sortNamed(word).bit, 0),
    finals: final.map(constant),
    truth: truth ? { yes: constant(truth[0]!), no: constant(truth[1]!) } : null,
    store:
      store?.body.kind === 'store'
        ? { ...store.body, name: spell(store.names[0].text).base, values: sortNamed(store.body.values) }
        : null,
    hasOutput: outline.sorts.some(({ body }) => body.kind === 'output'),
    hints: hintsOf(outline, metavariables, spellings),
  };
  if (store && grammar.store?.fallback !== null && !(grammar.naturalSorts & grammar.store!.values.bit)) {
    throw new InputError('Only a store of integers can have a default.', store.names[0]);
  }
  return { grammar, metavariables, spellings, productions: typesetProductions(outline, metavariables) };
}
