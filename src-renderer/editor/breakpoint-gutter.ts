import { type ChangeDesc, type Extension, RangeSet, StateEffect, StateField, type Text } from '@codemirror/state';
import { gutter, GutterMarker } from '@codemirror/view';
import type { Breakpoint } from '../../shared/debugger/requests';

class Dot extends GutterMarker {
  constructor(private readonly sign: string) {
    super();
  }

  override toDOM(): Node {
    return document.createTextNode(this.sign);
  }
}

const [ON, OFF] = [new Dot('●'), new Dot('○')];

export const setDots = StateEffect.define<readonly { line: number; on: boolean }[]>();

const dots = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(old, { effects, changes, newDoc }) {
    const set = effects.findLast((effect) => effect.is(setDots));
    if (!set) return old.map(changes);
    return RangeSet.of(
      set.value
        .filter(({ line }) => line <= newDoc.lines)
        .map(({ line, on }) => (on ? ON : OFF).range(newDoc.line(line).from)),
      true,
    );
  },
});

export function breakpointGutter(toggle: (line: number) => void): Extension {
  return [
    dots,
    gutter({
      class: 'cm-breakpoints',
      markers: (view) => view.state.field(dots),
      renderEmptyElements: true,
      domEventHandlers: { mousedown: (view, { from }) => (toggle(view.state.doc.lineAt(from).number), true) },
    }),
  ];
}

/** Moves breakpoints with the code that they are on. One whose code is all deleted goes with it. */
export function followEdit(
  breakpoints: readonly Breakpoint[],
  changes: ChangeDesc,
  before: Text,
  after: Text,
): Breakpoint[] {
  const lines = new Set<number>();
  return breakpoints.flatMap((breakpoint): Breakpoint[] => {
    if (breakpoint.kind === 'node' && breakpoint.to <= before.length) {
      const [from, to] = [changes.mapPos(breakpoint.from, 1), changes.mapPos(breakpoint.to, 1)];
      return from < to ? [{ ...breakpoint, from, to }] : [];
    }
    if (breakpoint.kind !== 'line' || breakpoint.line > before.lines) return [breakpoint];
    const { from, to, text } = before.line(breakpoint.line);
    const start = from + text.length - text.trimStart().length;
    const gone =
      changes.touchesRange(start, to) &&
      changes.mapPos(start, 1) >= changes.mapPos(to, -1) &&
      start < to &&
      after.lines !== before.lines;
    const line = after.lineAt(changes.mapPos(start, 1)).number;
    return gone || lines.has(line) ? [] : (lines.add(line), [{ ...breakpoint, line }]);
  });
}
