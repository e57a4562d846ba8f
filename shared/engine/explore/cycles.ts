/** For each node of a graph, whether it can reach itself. This is Tarjan's algorithm, with a stack of its own. */
export function onCycles(
  count: number,
  degreeOf: (node: number) => number,
  targetOf: (node: number, edge: number) => number,
): Uint8Array {
  const [order, low, edges] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  const [settled, cyclic] = [new Uint8Array(count), new Uint8Array(count)];
  const [way, component]: [number[], number[]] = [[], []];
  let clock = 0;
  function enter(node: number): void {
    order[node] = low[node] = ++clock;
    way.push(node);
    component.push(node);
  }
  for (let start = 0; start < count; start++) {
    if (order[start] === 0) enter(start);
    while (way.length > 0) {
      const node = way[way.length - 1]!;
      if (edges[node]! < degreeOf(node)) {
        const target = targetOf(node, edges[node]!++);
        if (target === node) cyclic[node] = 1;
        if (order[target] === 0) enter(target);
        else if (!settled[target]) low[node] = Math.min(low[node]!, order[target]!);
        continue;
      }
      way.pop();
      const parent = way[way.length - 1];
      if (parent !== undefined) low[parent] = Math.min(low[parent]!, low[node]!);
      if (low[node] !== order[node]) continue;
      for (let member = -1, size = 0; member !== node; size++) {
        member = component.pop()!;
        settled[member] = 1;
        if (member !== node || size > 0) cyclic[member] = 1;
      }
    }
  }
  return cyclic;
}
