import { printTerm } from '../syntax/printer';
import type { Term } from '../syntax/term';
import type { Text } from '../syntax/text';
import type { Moment, Timeline } from './timeline';
import type { Snapshot, Write } from './views';

const MAX_VARIABLES = 200;
const MAX_OUTPUT = 200;
const MAX_WRITES = 50;

const show = (value: Term): Text =>
  printTerm(value, { limit: 60, bare: true }).map(({ text, style }) => ({ text, style }));

export function storeView({
  configuration: { store, output },
  earlier,
}: Moment): Pick<Snapshot, 'variables' | 'moreVariables' | 'output'> {
  const before = earlier?.store;
  const written = new Map(store && before ? store.writtenSince(before).slice(0, MAX_VARIABLES) : []);
  const shown = new Map<string, Term>();
  for (const [name, value] of store?.entries() ?? []) if (shown.set(name, value).size === MAX_VARIABLES) break;
  const variables = [...new Map([...shown, ...written])].map(([name, value]) => {
    const old = before?.get(name);
    return { name, value: show(value), was: written.has(name) ? (old ? show(old) : []) : null };
  });
  const values = output?.values(MAX_OUTPUT).map(show) ?? [];
  const length = output?.length ?? 0;
  return {
    variables,
    moreVariables: (store?.size ?? 0) - variables.length,
    output: { values, earlier: length - values.length, fresh: length - (earlier?.output?.length ?? length) },
  };
}

/** The latest writes to a variable, up to `position`. Only stretches that write it are replayed. */
export function historyOf(timeline: Timeline, name: string, position: number): Snapshot['history'] {
  let writes: Write[] = [];
  for (
    let stretch = timeline.stretchAt(Math.max(0, position - 1));
    stretch >= 0 && writes.length <= MAX_WRITES;
    stretch--
  ) {
    const [first, last] = timeline.storesAround(stretch);
    if (first?.get(name) === last?.get(name)) continue;
    const found: [number, Term][] = [];
    timeline.scan(stretch, ({ step, before, after }) => {
      const value = after?.get(name);
      if (step <= position && value && value !== before?.get(name)) found.push([step, value]);
    });
    writes = [...found.slice(-MAX_WRITES - 1).map(([step, value]) => ({ step, value: show(value) })), ...writes];
  }
  const initial = timeline.program.store?.get(name);
  if (initial) writes.unshift({ step: 0, value: show(initial) });
  return { writes: writes.slice(-MAX_WRITES), more: writes.length > MAX_WRITES };
}
