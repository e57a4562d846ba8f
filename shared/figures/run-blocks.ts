import { childrenAt } from '../debugger/folding';
import { Legend } from '../debugger/legend';
import { proofView, thresholdsFor } from '../debugger/proof-view';
import { DEFAULT_VIEW, type Folding } from '../debugger/requests';
import { rowsOf } from '../debugger/sequence-view';
import { justificationOf, type SmallTimeline } from '../debugger/small-timeline';
import { litAt } from '../debugger/snapshot';
import { storeView } from '../debugger/store-view';
import { syntaxView } from '../debugger/syntax-view';
import type { Derivation, Timeline } from '../debugger/timeline';
import type { Proof, Row } from '../debugger/views';
import { resultOf } from '../engine/goal';
import { preorder } from '../engine/justification';
import { printValue } from '../engine/print-judgment';
import type { Grammar } from '../syntax/grammar';
import { printTerm } from '../syntax/printer';
import { Refusal } from '../syntax/problem';
import { piece, plainText, type Text } from '../syntax/text';
import type { Block, FigureNode } from './blocks';
import { Budget, FIGURE_LIMITS, tooLarge } from './budget';

/* The blocks that show parts of a run. The timeline must have been explored as far as they reach. */

const UNFOLDED: Folding = { ...DEFAULT_VIEW.folding, columns: null };
const NARROW_TREE = 'Export a subtree, fold it, or use a smaller input.';
export const NARROW_RANGE = 'Export a shorter range of steps.';
const OUTCOMES = { stuck: 'Stuck.', loops: 'It loops.', limit: 'Limit.' };

function legendBlocks(legend: Proof['legend']): Block[] {
  const lines = legend.map(({ name, text }): Block => ({
    kind: 'line',
    prefix: [piece(name, 'meta'), piece(' = ', 'faint')],
    text,
  }));
  return lines.length > 0 ? [{ kind: 'space', lines: 0.3 }, ...lines] : [];
}

/** Why the run is not done, if `position` is its end. */
export function endingBlocks({ ending, settled }: Timeline, position: number): Block[] {
  if (!ending || ending.outcome === 'done' || position < settled) return [];
  return [
    { kind: 'space', lines: 0.3 },
    { kind: 'prose', text: `${OUTCOMES[ending.outcome]} ${ending.reason}` },
  ];
}

export interface TreeOptions {
  readonly folding: Folding | null;
  readonly legend: Legend;
  readonly budget?: Budget;
}

const legendFor = (grammar: Grammar, { root }: Derivation, shortNames: boolean): Legend =>
  new Legend(grammar, shortNames ? thresholdsFor(root) : null);

/** The nodes of a derivation, with nothing cut short. */
function proofNodes(
  grammar: Grammar,
  derivation: Derivation,
  { folding, legend, budget = new Budget(NARROW_TREE) }: TreeOptions,
): FigureNode[] {
  const { root, time } = derivation;
  const most = FIGURE_LIMITS.nodes;
  let count = 0;
  for (const goal of folding?.columns ? [root] : preorder(root, (each) => childrenAt(each, time))) {
    if (++count > most) throw tooLarge(most, 'nodes', NARROW_TREE);
    for (const side of [goal, resultOf(goal)]) budget.spend(side);
  }
  const abbreviate = legend.options.shorten !== undefined;
  const { nodes } = proofView(
    grammar,
    derivation,
    { ...(folding ?? UNFOLDED), abbreviate },
    { nodes: most + 1, text: Infinity },
    legend,
  );
  // In a finished big-step derivation no one step is the last, so no change is lit.
  const plain = (text: Text): Text =>
    text.map((each) => (each.mark === 'changed' ? { ...each, mark: undefined } : each));
  return root.ask.relation.kind === 'big' && root.closed > 0 && root.closed <= time
    ? nodes.map((node) => ({ ...node, right: plain(node.right) }))
    : [...nodes];
}

export function derivationBlocks(
  grammar: Grammar,
  derivation: Derivation,
  folding: Folding | null,
  shortNames: boolean,
): Block[] {
  const legend = legendFor(grammar, derivation, shortNames);
  return [
    { kind: 'proofs', proofs: [proofNodes(grammar, derivation, { folding, legend })] },
    ...legendBlocks(legend.lines(Infinity)),
  ];
}

export function rowPrefix({ step, arrow }: Pick<Row, 'step' | 'arrow'>, last: number): Text {
  return [
    piece(`${String(step).padStart(String(last).length)} `, 'faint'),
    arrow ? piece(arrow, 'arrow') : piece(' '),
    piece(' '),
  ];
}

/** Refuses a range whose configurations are too long to print. */
function weighRange(timeline: SmallTimeline, from: number, to: number): Budget {
  const budget = new Budget(NARROW_RANGE);
  for (const { step, configuration } of timeline.walk(from)) {
    if (step > to) break;
    budget.spend(configuration);
  }
  return budget;
}

export function traceBlocks(
  timeline: SmallTimeline,
  from: number,
  to: number,
  justify: boolean,
  shortNames: boolean,
): Block[] {
  const { grammar } = timeline.language;
  const budget = weighRange(timeline, from, to);
  const legend = legendFor(grammar, timeline.momentAt(0).derivation!, shortNames);
  const tree = (derivation: Derivation): Block => ({
    kind: 'proofs',
    proofs: [proofNodes(grammar, derivation, { folding: null, legend, budget })],
  });
  const blocks: Block[] = [];
  for (const [row, justification] of rowsOf(timeline, from, to, {
    print: legend.options,
    showsChange: () => false,
    rules: Infinity,
  })) {
    blocks.push({
      kind: 'line',
      prefix: rowPrefix(row, to),
      text: row.text,
      aside: row.step > from ? row.rules.join(', ') : undefined,
    });
    if (justify && justification && row.step > from)
      blocks.push(tree(justificationOf(justification)), { kind: 'space', lines: 0.4 });
  }
  const attempt = justify && to === timeline.settled && timeline.momentAt(to).attempt;
  return [
    ...blocks,
    ...(attempt ? [tree(attempt)] : []),
    ...legendBlocks(legend.lines(Infinity)),
    ...endingBlocks(timeline, to),
  ];
}

export function syntaxBlocks(timeline: Timeline, position: number): Block[] {
  const moment = timeline.momentAt(position);
  const { term } = moment.configuration;
  if (!term)
    throw new Refusal(`After step ${position} only the store is left, so there is no tree. Choose an earlier step.`);
  if (term.size > FIGURE_LIMITS.nodes)
    throw tooLarge(FIGURE_LIMITS.nodes, 'nodes', 'Export the tree of a part of the program.');
  const lit = litAt(moment).filter(({ mark }) => mark !== 'result');
  return [
    { kind: 'tree', nodes: syntaxView(term, { lit, opened: [], closed: [], leaves: Infinity }) },
    ...endingBlocks(timeline, position),
  ];
}

/** One slide: the term with its redex lit, the store and the output, and the derivation at this step. */
export function frameBlocks(timeline: Timeline, position: number, shortNames: boolean): Block[] {
  const { grammar } = timeline.language;
  const moment = timeline.momentAt(position);
  const { term, store, output } = moment.configuration;
  new Budget(NARROW_RANGE).spend(moment.configuration);
  const changed = storeView(moment).variables.flatMap(({ name, was }) => (was ? name : []));
  const line = (name: string, text: Text): Block => ({ kind: 'line', prefix: [piece(name.padEnd(8), 'faint')], text });
  const total = timeline.ending
    ? ` of ${timeline.settled}${position === timeline.settled ? `: ${timeline.ending.outcome}` : ''}`
    : '';
  const derivation = moment.attempt ?? moment.derivation!;
  const folding = timeline.mode === 'big' ? { ...DEFAULT_VIEW.folding, columns: 90 } : null;
  return [
    { kind: 'heading', text: `Step ${position}${total}` },
    line('Term', term ? printTerm(term, { lit: litAt(moment) }) : [piece('none is left', 'faint')]),
    ...(store ? [line('Store', printValue(grammar, store, { changed }))] : []),
    ...(output ? [line('Output', [piece(plainText(printValue(grammar, output)))])] : []),
    { kind: 'space', lines: 0.8 },
    ...(derivation.time > 0 ? derivationBlocks(grammar, derivation, folding, shortNames) : []),
    ...endingBlocks(timeline, position),
  ];
}
