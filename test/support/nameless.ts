import fc from 'fast-check';

/* A reducer for the lambda calculus with de Bruijn indices. It shares nothing with the engine, and needs no renaming. */

const variable = fc.constantFrom('x', 'y', 'z');

/** Texts of terms with three names and many redexes, so that capture is often near. */
export const lambdaTerms = fc.letrec((tie) => ({
  term: fc.oneof({ maxDepth: 4, depthSize: 'large' }, variable, tie('abs'), tie('app'), tie('redex'), tie('redex')),
  abs: fc.tuple(variable, tie('term')).map(([name, body]) => `(λ${name}. ${body})`),
  app: fc.tuple(tie('term'), tie('term')).map(([f, a]) => `(${f} ${a})`),
  redex: fc
    .tuple(variable, variable, tie('term'), tie('term'))
    .map(([x, y, body, a]) => `((λ${x}. λ${y}. ${body} ${x}) ${a})`),
})).redex;

/** A bound variable becomes a number, a free one its name, an abstraction `[body]`, and an application `[f, a]`. */
export function nameless({ ctor, args, atom }, scope = []) {
  if (args.length === 0) return scope.includes(atom) ? scope.indexOf(atom) : atom;
  return ctor.scopes ? [nameless(args[1], [args[0].atom, ...scope])] : args.map((arg) => nameless(arg, scope));
}

const isAbs = (term) => Array.isArray(term) && term.length === 1;
const isApp = (term) => Array.isArray(term) && term.length === 2;

function mapIndices(term, change, depth = 0) {
  if (Array.isArray(term)) return term.map((part) => mapIndices(part, change, depth + Number(isAbs(term))));
  return typeof term === 'number' && term >= depth ? change(term, depth) : term;
}

const beta = ([[body], argument]) =>
  mapIndices(body, (index, depth) => (index > depth ? index - 1 : mapIndices(argument, (each) => each + depth)));

/** Every term that one β-step leads to, leftmost outermost first. */
export function reducts(term) {
  if (!Array.isArray(term)) return [];
  const within = term.flatMap((part, at) => reducts(part).map((reduct) => term.with(at, reduct)));
  return isApp(term) && isAbs(term[0]) ? [beta(term), ...within] : within;
}

function stepIn(term, at, strategy) {
  const reduct = strategy(term[at]);
  return reduct === null ? null : term.with(at, reduct);
}

const name = (term) => (!isApp(term) ? null : isAbs(term[0]) ? beta(term) : stepIn(term, 0, name));
const value = (term) =>
  !isApp(term) ? null : isAbs(term[0]) ? (stepIn(term, 1, value) ?? beta(term)) : stepIn(term, 0, value);

/** Each gives the next term, or null. */
export const STRATEGIES = { normal: (term) => reducts(term)[0] ?? null, name, value };
