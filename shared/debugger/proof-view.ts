import type { Goal } from '../engine/goal';
import { pathsOf } from '../engine/justification';
import { printAnswer, printQuestion, type SideOptions, UNKNOWN } from '../engine/print-judgment';
import type { Grammar } from '../syntax/grammar';
import { counted } from '../syntax/problem';
import { type Origin, sameTerm } from '../syntax/term';
import { columnsOf, piece, type Text, widthOf } from '../syntax/text';
import { childrenAt, fold, isClosed, type Item } from './folding';
import { Legend, type Thresholds } from './legend';
import type { Folding } from './requests';
import type { Derivation } from './timeline';
import { judgmentLines, type Proof, type ProofNode } from './views';

export interface ProofLimits {
  readonly nodes: number;
  /** Of the characters in one term or store. */
  readonly text: number;
}

const ON_SCREEN: ProofLimits = { nodes: 400, text: 160 };

export const spanOf = ({ from, to }: Origin): ProofNode['span'] => (from < 0 ? null : { from, to });

/** A short program is shown as it is. In the derivation of a longer one, stores and commands recur in node after node. */
export function thresholdsFor(root: Goal): Thresholds {
  return root.ask.relation.kind === 'big' && root.term.size > 10 ? { term: 18, store: 7 } : { term: 32, store: 30 };
}

export function changedNames({ store, toStore }: Pick<Goal, 'store' | 'toStore'>): string[] {
  if (!store || !toStore) return [];
  return toStore.writtenSince(store).flatMap(([name, value]) => (sameTerm(value, store.get(name) ?? null) ? [] : name));
}

/** Prints goals as they stand in one derivation, with the redex and its result lit in a small step. */
function printer(grammar: Grammar, { time, focus, stuck }: Derivation, options: SideOptions) {
  const paths = (goal: Goal): ReturnType<typeof pathsOf> | null =>
    goal.ask.relation.kind === 'small' && goal.rule ? pathsOf(goal) : null;
  return {
    left(goal: Goal): Text {
      const path = isClosed(goal, time) ? paths(goal)?.redex : undefined;
      const lit =
        stuck && goal === focus
          ? [{ path: [], mark: 'fault' as const }]
          : path
            ? [{ path, mark: 'redex' as const }]
            : [];
      return printQuestion(grammar, goal, { ...options, lit });
    },
    right(goal: Goal): Text {
      if (!isClosed(goal, time)) return UNKNOWN;
      const path = paths(goal)?.result;
      const changed = goal.ask.relation.kind === 'small' || goal === focus ? changedNames(goal) : [];
      return printAnswer(grammar, goal, { ...options, changed, lit: path ? [{ path, mark: 'result' }] : [] });
    },
  };
}

function countNodes(goals: readonly Goal[], time: number): number {
  let count = 0;
  const pending = [...goals];
  for (let each = pending.pop(); each; each = pending.pop()) {
    count += isClosed(each, time) ? each.size : 1;
    if (!isClosed(each, time)) pending.push(...childrenAt(each, time));
  }
  return count;
}

/** The nodes of a derivation that `folding` shows, ready to be laid out. Trees in one figure have a `shared` legend. */
export function proofView(
  grammar: Grammar,
  derivation: Derivation,
  folding: Folding,
  limits = ON_SCREEN,
  shared?: Legend,
): Proof {
  const { root, time, focus, stuck, twin } = derivation;
  const newLegend = (): Legend => new Legend(grammar, folding.abbreviate ? thresholdsFor(root) : null);
  const draft = printer(grammar, derivation, { ...newLegend().options, limit: limits.text });
  const measure = (goal: Goal): number =>
    Math.max(...judgmentLines({ left: draft.left(goal), arrow: '→', right: draft.right(goal) }).map(widthOf)) +
    columnsOf(goal.rule?.rule.name ?? '');

  const legend = shared ?? newLegend();
  const print = printer(grammar, derivation, { ...legend.options, limit: limits.text });
  const nodes: ProofNode[] = [];
  // Results are printed on the way back down, so that short names are numbered in the order of the run.
  const pending: ([Item, number] | (() => void))[] = [[fold(derivation, folding, measure, limits.nodes), -1]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (typeof next === 'function') {
      next();
      continue;
    }
    const [{ goal, gap, children, hidden, place }] = next;
    let [, parent] = next;
    const blank = { arrow: '', right: [], rule: null, added: false, folded: 0, highlight: null, span: null };
    if (gap) {
      const left = [piece(counted(gap.count, `more ${gap.unit}`), 'faint')];
      parent = nodes.push({ ...blank, id: -goal.entered, parent, state: 'gap', left, more: gap.first }) - 1;
    }
    const rule = isClosed(goal, time) ? goal.rule!.rule : null;
    const node: ProofNode = {
      id: goal.entered,
      parent,
      state: rule ? 'closed' : stuck || (place < 0 && goal !== root && !goal.rule) ? 'failed' : 'open',
      left: print.left(goal),
      arrow: time === 0 ? '' : goal.ask.relation.arrow,
      right: [],
      rule: rule?.name ?? null,
      added: rule?.added ?? false,
      folded: countNodes(hidden, time),
      highlight:
        twin && (goal === twin || goal === focus)
          ? 'twin'
          : goal !== focus || time === 0
            ? null
            : stuck
              ? 'fault'
              : 'focus',
      span: spanOf(goal.term.origin),
    };
    const index = nodes.push(node) - 1;
    if (time > 0) pending.push(() => (nodes[index] = { ...node, right: print.right(goal) }));
    for (const child of [...children].reverse()) pending.push([child, index]);
  }
  return { nodes, legend: shared ? [] : legend.lines(3 * limits.text) };
}
