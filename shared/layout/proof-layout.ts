/** A node to be placed. Nodes come in pre-order, so a parent precedes its premises. */
export interface ProofBox {
  /** The index of the conclusion that this is a premise of, or -1 for the root. */
  readonly parent: number;
  readonly width: number;
  /** How many lines of text it takes. */
  readonly lines: number;
  /** The room that the rule's name takes to the right of the bar. */
  readonly labelWidth: number;
}

export interface ProofPlace {
  /** Its last line. Rows are lines of text, and count up from the root's last, which is row 0. */
  readonly row: number;
  readonly x: number;
  readonly barFrom: number;
  readonly barTo: number;
}

/** How far a subtree reaches to each side in each of its rows, from its conclusion's left edge. */
type Contour = { left: number; right: number }[];

/**
 * Places a proof tree: each bar spans its conclusion and its premises, which stand at least `gap` apart.
 * If `tight`, a tall subtree may overhang a short neighbour. Otherwise each keeps a rectangle, as TeX sets them.
 */
export function layoutProof(
  boxes: readonly ProofBox[],
  gap: number,
  tight = true,
): { places: ProofPlace[]; width: number } {
  const premises = boxes.map((): number[] => []);
  boxes.forEach(({ parent }, index) => premises[parent]?.push(index));
  const offsets = boxes.map(() => 0);
  const bars = boxes.map(() => ({ from: 0, to: 0 }));
  const contours = new Map<number, Contour>();

  for (let index = boxes.length - 1; index >= 0; index--) {
    const { width, lines, labelWidth } = boxes[index]!;
    const above: Contour = [];
    for (const premise of premises[index]!) {
      const own = contours.get(premise)!;
      const shift =
        above.length === 0
          ? 0
          : gap + Math.max(...own.slice(0, above.length).map(({ left }, row) => above[row]!.right - left));
      own.forEach(
        ({ left, right }, row) => (above[row] = { left: above[row]?.left ?? left + shift, right: right + shift }),
      );
      offsets[premise] = shift;
      contours.delete(premise);
    }
    const last = premises[index]!.at(-1);
    const span = last === undefined ? 0 : offsets[last]! + boxes[last]!.width;
    const start = (width - span) / 2;
    for (const premise of premises[index]!) offsets[premise]! += start;
    const bar = (bars[index] = { from: Math.min(0, start), to: Math.max(width, start + span) });
    const top = { left: bar.from, right: bar.to + labelWidth };
    const raised = above.map(({ left, right }) => ({ left: left + start, right: right + start }));
    // The name stands level with the bar, so it reaches into the row above as well.
    raised[0] = {
      left: Math.min(raised[0]?.left ?? Infinity, top.left),
      right: Math.max(raised[0]?.right ?? -Infinity, top.right),
    };
    const contour = [...Array<Contour[number]>(lines - 1).fill({ left: 0, right: width }), top, ...raised];
    contours.set(index, tight ? contour : [extent(contour)]);
  }

  const whole = extent(contours.get(0) ?? [{ left: 0, right: 0 }]);
  const places: ProofPlace[] = [];
  boxes.forEach(({ parent }, index) => {
    const x = (places[parent]?.x ?? -whole.left) + offsets[index]!;
    places.push({
      row: parent < 0 ? 0 : places[parent]!.row + boxes[parent]!.lines,
      x,
      barFrom: x + bars[index]!.from,
      barTo: x + bars[index]!.to,
    });
  });
  return { places, width: whole.right - whole.left };
}

function extent(contour: Contour): Contour[number] {
  return contour.reduce((all, { left, right }) => ({
    left: Math.min(all.left, left),
    right: Math.max(all.right, right),
  }));
}
