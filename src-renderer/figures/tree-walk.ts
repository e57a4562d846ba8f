/** Where an arrow key leads from node `at` of a tree in pre-order. `toParent` is the key that points at the root. */
export function walk(
  parents: readonly number[],
  at: number,
  key: string,
  toParent: 'ArrowUp' | 'ArrowDown',
): number | null {
  const siblings = parents.flatMap((parent, index) => (parent === parents[at] ? index : []));
  const place = siblings.indexOf(at);
  if (key === 'ArrowLeft') return siblings[place - 1] ?? at;
  if (key === 'ArrowRight') return siblings[place + 1] ?? at;
  if (key === toParent) return Math.max(0, parents[at] ?? 0);
  if (key === 'ArrowUp' || key === 'ArrowDown') return parents[at + 1] === at ? at + 1 : at;
  return null;
}

/** The level of each node, from 1. */
export function levelsOf(parents: readonly number[]): number[] {
  const levels: number[] = [];
  for (const parent of parents) levels.push((levels[parent] ?? 0) + 1);
  return levels;
}
