import fc from 'fast-check';

/* While with choice and threads, written out directly. It shares nothing with the engine. A statement is an array. */

export const race = (n) =>
  `(while i <= ${n - 1} do (a := c + 0; c := a + 1; i := i + 1)) par (while j <= ${n - 1} do (b := c + 0; c := b + 1; j := j + 1))`;

const variable = fc.constantFrom('x', 'y');
/** They keep each variable at 0 or 1, so that every program has finitely many configurations. */
const EXPRESSIONS = { 0: () => 0, 1: () => 1, '1 - x': ({ x }) => 1 - x, y: ({ y }) => y };

export const statements = (operators) =>
  fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      { weight: 3, arbitrary: fc.tuple(fc.constant(':='), variable, fc.constantFrom(...Object.keys(EXPRESSIONS))) },
      fc.constantFrom(['skip'], ['abort']),
      { weight: 4, arbitrary: tie('pair') },
      fc.tuple(fc.constant('if'), variable, tie('any'), tie('any')),
      fc.tuple(fc.constant('while'), variable, tie('any')),
    ),
    pair: fc.tuple(fc.constantFrom(';', ...operators), tie('any'), tie('any')),
  })).pair;

export function textOf([kind, a, b, c]) {
  if (a === undefined) return kind;
  if (kind === ':=') return `${a} := ${b}`;
  if (kind === 'if') return `(if ${a} = 0 then ${textOf(b)} else ${textOf(c)})`;
  return kind === 'while' ? `(while ${a} = 0 do ${textOf(b)})` : `(${textOf(a)} ${kind} ${textOf(b)})`;
}

function successors(statement, store) {
  const [kind, a, b, c] = statement ?? ['abort'];
  const within = (part, rebuild, other) =>
    successors(part, store).map(([rest, next]) => [rest ? rebuild(rest) : other, next]);
  return {
    abort: () => [],
    skip: () => [[null, store]],
    ':=': () => [[null, { ...store, [a]: EXPRESSIONS[b](store) }]],
    if: () => [[store[a] === 0 ? b : c, store]],
    while: () => [[['if', a, [';', b, statement], ['skip']], store]],
    or: () => [
      [a, store],
      [b, store],
    ],
    ';': () => within(a, (rest) => [';', rest, b], b),
    par: () => [...within(a, (rest) => ['par', rest, b], b), ...within(b, (rest) => ['par', a, rest], a)],
  }[kind]();
}

/** All that `statement` can do from a store of zeros. */
export function naiveSearch(statement) {
  const distances = new Map([[JSON.stringify([statement, { x: 0, y: 0 }]), 0]]);
  const edges = new Map();
  for (const [key, distance] of distances) {
    edges.set(key, new Set(successors(...JSON.parse(key)).map((each) => JSON.stringify(each))));
    for (const next of edges.get(key)) if (!distances.has(next)) distances.set(next, distance + 1);
  }
  const ends = [...edges]
    .filter(([, next]) => next.size === 0)
    .map(([key]) => [...JSON.parse(key), distances.get(key)]);
  // What is left, once all that must end has been taken away, can go on for ever.
  const endless = new Set(edges.keys());
  for (let size = 0; size !== endless.size;) {
    size = endless.size;
    for (const key of endless) if (![...edges.get(key)].some((next) => endless.has(next))) endless.delete(key);
  }
  return {
    states: distances.size,
    transitions: [...edges.values()].reduce((sum, { size }) => sum + size, 0),
    finals: ends
      .filter(([rest]) => !rest)
      .map(([, { x, y }, steps]) => `${x},${y} in ${steps}`)
      .sort(),
    stuck: ends.filter(([rest]) => rest).length,
    loops: endless.size > 0,
  };
}
