import { ancestry, attemptsOf, type Goal, premisesOf } from '../engine/goal';
import { sameTerm } from '../syntax/term';
import type { Folding } from './requests';
import type { Derivation } from './timeline';

/** A node that is on show. */
export interface Item {
  readonly goal: Goal;
  readonly parent: Item | null;
  readonly depth: number;
  /** Its index in the path from the root to the focus, or -1. */
  readonly place: number;
  /** Nodes with less are unfolded first. */
  readonly distance: number;
  /** The nodes that are left out between it and its parent. */
  readonly gap: { readonly count: number; readonly unit: 'round' | 'level'; readonly first: readonly number[] } | null;
  readonly ownWidth: number;
  width: number;
  /** The premises on show, and those that are folded away. */
  children: Item[];
  hidden: Goal[];
}

/** A derivation this small is shown whole if it justifies a small step, or is at most this many times too wide. */
const SMALL = 12;
const TOLERANCE = 1.2;
/** A subtree this large always shows its largest premise, so that the loop in it shows. */
const LARGE = 30;
const MAX_DEPTH = 10;
/** Of a long path to the focus, this many nodes are shown at each end. */
const PATH_END = 5;
const REVEALED = 3;
const GAP_COLUMNS = 2;
const SIGN_COLUMNS = 4;

export const isClosed = (goal: Goal, time: number): boolean => goal.closed > 0 && goal.closed <= time;

export function childrenAt(goal: Goal, time: number): Goal[] {
  return isClosed(goal, time)
    ? premisesOf(goal)
    : attemptsOf(goal).filter(({ entered }) => entered > 0 && entered <= time);
}

/**
 * Chooses which nodes to show. First comes the trunk: the path to the focus, and on up through large subtrees.
 * Then comes what the user has opened, and then as much as fits, nearest to the focus first.
 * It visits only those nodes and the rounds that it skips.
 */
class Folder {
  private readonly path: Goal[];
  private readonly opened: Set<number>;
  private readonly closed: Set<number>;
  private readonly pinned: Set<number>;
  private readonly columns: number;
  private readonly time: number;
  private count = 0;

  constructor(
    private readonly derivation: Derivation,
    folding: Folding,
    private readonly widthOf: (goal: Goal) => number,
  ) {
    const { root, focus, twin, time } = derivation;
    const whole = ancestry(focus);
    this.path = whole.includes(root) ? whole.slice(whole.indexOf(root)) : [];
    this.opened = new Set(folding.opened);
    this.closed = new Set(folding.closed);
    this.pinned = new Set([...folding.pinned, twin?.entered ?? 0]);
    this.time = time;
    const columns = folding.columns ?? Infinity;
    const isSmall = Math.min(time, isClosed(root, time) ? 2 * root.size : Infinity) <= 2 * SMALL;
    const showsWhole = isSmall && (root.ask.relation.kind === 'small' || this.fullWidth(root) <= TOLERANCE * columns);
    this.columns = showsWhole ? Infinity : columns;
  }

  private fullWidth(goal: Goal): number {
    const above = childrenAt(goal, this.time).reduce(
      (sum, child) => sum + this.fullWidth(child) + GAP_COLUMNS,
      -GAP_COLUMNS,
    );
    return Math.max(this.widthOf(goal), above);
  }

  fold(maxNodes: number): Item {
    const top = this.item(this.derivation.root, null, this.path.length > 0 ? 0 : -1, null);
    const [fresh, optional]: [Item[], Item[]] = [[top], []];
    while (this.count < maxNodes && fresh.length + optional.length > 0) {
      const item = fresh.pop();
      if (!item) fresh.push(...this.openIfItFits(takeNearest(optional), top));
      else if (this.closed.has(item.goal.entered)) continue;
      else if (this.mustOpen(item)) fresh.push(...this.show(item, item.hidden));
      else {
        fresh.push(...this.show(item, this.trunkOf(item)));
        if (item.hidden.length > 0 && (item.depth <= MAX_DEPTH || item.place >= 0)) optional.push(item);
      }
    }
    return top;
  }

  /** The goal in focus shows its premises while it is open or small, and the goal below it always does. */
  private mustOpen({ goal, place }: Item): boolean {
    const near = place >= 0 && place >= this.path.length - 2 && !(isClosed(goal, this.time) && goal.size > LARGE);
    return this.columns === Infinity || near || this.opened.has(goal.entered);
  }

  private trunkOf({ goal, place, depth, hidden }: Item): Goal[] {
    const onward = place < 0 ? undefined : this.path[place + 1];
    if (onward) return hidden.filter((child) => child === onward);
    if (
      !isClosed(goal, this.time) ||
      goal.size <= LARGE ||
      (place < 0 && depth > MAX_DEPTH) ||
      !isClosed(this.derivation.focus, this.time)
    )
      return [];
    return goal.entered < this.derivation.focus.entered
      ? []
      : [this.nextRound(goal) ?? hidden.reduce((largest, child) => (child.size > largest.size ? child : largest))];
  }

  private openIfItFits(item: Item, top: Item): Item[] {
    const [{ children, hidden }, before] = [item, top.width];
    const added = this.show(item, hidden);
    if (top.width <= Math.max(this.columns, before)) return added;
    this.update(item, children, hidden);
    return [];
  }

  /** Brings `goals` out from among the hidden premises of `item`. */
  private show(item: Item, goals: readonly Goal[]): Item[] {
    const added = goals.map((child) => this.skipFrom(item, child));
    const children = [...item.children, ...added].sort((a, b) => a.goal.entered - b.goal.entered);
    this.update(
      item,
      children,
      item.hidden.filter((child) => !goals.includes(child)),
    );
    return added;
  }

  private update(item: Item, children: Item[], hidden: Goal[]): void {
    this.count += children.length - item.children.length;
    Object.assign(item, { children, hidden });
    for (let each: Item | null = item; each && this.columns < Infinity; each = each.parent) {
      const above = each.children.reduce(
        (sum, child) => sum + child.width + GAP_COLUMNS,
        each.hidden.length > 0 ? SIGN_COLUMNS : -GAP_COLUMNS,
      );
      each.width = Math.max(each.ownWidth, above);
    }
  }

  /** The next round of a loop: a last premise about the same term. */
  private nextRound({ last, term, ask }: Goal): Goal | null {
    return last &&
      last.entered > 0 &&
      last.entered <= this.time &&
      last.ask.relation === ask.relation &&
      sameTerm(last.term, term)
      ? last
      : null;
  }

  /** The item for the premise `first` or, where it begins a row of rounds or a long path, for the end of that. */
  private skipFrom(parent: Item, first: Goal): Item {
    const { path } = this;
    const start = parent.place >= 0 && path[parent.place + 1] === first ? parent.place + 1 : -1;
    const unit = this.nextRound(parent.goal) === first ? 'round' : 'level';
    const onward = (goal: Goal, place: number): Goal | null | undefined => {
      if (unit === 'level')
        return place >= 0 && parent.depth >= PATH_END && place < path.length - PATH_END ? path[place + 1] : null;
      const round = this.nextRound(goal);
      return place < 0 || path[place + 1] === round ? round : null;
    };
    let [goal, place, skipped] = [first, start, 0];
    const ids: number[] = [];
    for (
      let next;
      this.columns < Infinity && !this.pinned.has(goal.entered) && (next = onward(goal, place));
      skipped++
    ) {
      if (skipped < REVEALED) ids.push(goal.entered);
      goal = next;
      if (place >= 0) place++;
    }
    return skipped < 2
      ? this.item(first, parent, start, null)
      : this.item(goal, parent, place, { count: skipped, unit, first: ids });
  }

  private item(goal: Goal, parent: Item | null, place: number, gap: Item['gap']): Item {
    const ownWidth = this.columns === Infinity ? 0 : this.widthOf(goal);
    const isRound = this.nextRound(goal) !== null && isClosed(goal, this.time);
    const distance = isRound
      ? 0.5
      : place >= 0
        ? Math.min(this.path.length - 1 - place, MAX_DEPTH) + (goal.size > LARGE ? 2 : 0)
        : (parent?.distance ?? 0) + 1;
    return {
      goal,
      parent,
      depth: (parent?.depth ?? 0) + 1,
      place,
      distance,
      gap,
      ownWidth,
      width: ownWidth,
      children: [],
      hidden: childrenAt(goal, this.time),
    };
  }
}

function takeNearest(items: Item[]): Item {
  const nearest = items.reduce((best, each, index) => (each.distance < items[best]!.distance ? index : best), 0);
  return items.splice(nearest, 1)[0]!;
}

/** The root of what is shown of `derivation`, which has about `maxNodes` at most. `widthOf` gives a judgment's columns. */
export function fold(
  derivation: Derivation,
  folding: Folding,
  widthOf: (goal: Goal) => number,
  maxNodes: number,
): Item {
  return new Folder(derivation, folding, widthOf).fold(maxNodes);
}
