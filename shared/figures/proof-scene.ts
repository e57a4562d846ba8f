import { judgmentLines, type ProofNode, ruleLabel } from '../debugger/views';
import { counted, grouped } from '../syntax/problem';
import { plainText, type Text, widthOf } from '../syntax/text';
import { layoutProof, type ProofBox } from '../layout/proof-layout';
import {
  type Box,
  COLUMN,
  type Group,
  label,
  LINE,
  rule,
  type Scene,
  setText,
  type Shape,
  SMALL_SIZE,
  textWidth,
} from './scene';

const GAP = 2.5 * COLUMN;
const LABEL_GAP = 6;
const PILL_PADDING = 10;

/** Where the parts of one node are, relative to its group. */
export interface ProofGroup extends Group {
  readonly node: ProofNode;
  readonly bar: { readonly from: number; readonly to: number } | null;
  readonly label: Box | null;
  /** The sign that stands for folded premises. */
  readonly sign: Box | null;
}

export interface ProofScene extends Scene {
  readonly groups: readonly ProofGroup[];
}

const pillWidth = (text: string): number => textWidth(text, SMALL_SIZE) + 2 * PILL_PADDING;
/** Beside a premise that shows, the sign is kept short. */
const signText = ({ folded }: ProofNode, alone: boolean): string =>
  alone ? `⋯ ${counted(folded, 'node')}` : `+${grouped(folded)}`;
const gapText = ({ left }: ProofNode): string => `⋯ ${plainText(left)} ⋯`;

export function nameOnBar(node: ProofNode): string {
  return node.highlight === 'fault' ? '✗ no rule' : node.highlight === 'twin' ? '↻ same goal' : ruleLabel(node);
}

function pill(text: string, x: number, y: number): Shape[] {
  return [
    { kind: 'box', x, y: y + 4, width: pillWidth(text), height: LINE - 8, radius: (LINE - 8) / 2, fill: 'wash' },
    label(text, x + PILL_PADDING, y + LINE / 2, 'faint'),
  ];
}

/** A second line is set in a little, as a continued formula is. */
const indent = (lines: readonly Text[], line: number): number =>
  line > lines.findIndex(({ length }) => length > 0) ? COLUMN : 0;

function boxOf(node: ProofNode, lines: readonly Text[]): Omit<ProofBox, 'parent'> {
  const name = nameOnBar(node);
  const width =
    node.state === 'gap'
      ? pillWidth(gapText(node))
      : Math.max(...lines.map((line, index) => indent(lines, index) + widthOf(line) * COLUMN));
  return { width, lines: lines.length, labelWidth: name ? LABEL_GAP + textWidth(name, SMALL_SIZE) : 0 };
}

/** Sets a derivation as a textbook does. `linesOf` breaks a judgment into lines. */
export function proofScene<Node extends ProofNode>(
  nodes: readonly Node[],
  linesOf: (node: Node) => readonly Text[] = (node) => judgmentLines(node),
  tight = true,
): ProofScene {
  const lines = nodes.map((node) => (node.state === 'gap' ? [node.left] : linesOf(node)));
  const signs = nodes.map((node, index) => signText(node, nodes[index + 1]?.parent !== index));
  const boxes: ProofBox[] = [];
  const slots: number[] = [];
  nodes.forEach((node, index) => {
    slots.push(boxes.push({ ...boxOf(node, lines[index]!), parent: slots[node.parent] ?? -1 }) - 1);
    if (node.folded > 0)
      boxes.push({ parent: boxes.length - 1, width: pillWidth(signs[index]!), lines: 1, labelWidth: 0 });
  });
  const { places, width } = layoutProof(boxes, GAP, tight);
  const height = (places.reduce((most, { row }, slot) => Math.max(most, row + boxes[slot]!.lines), 0) + 0.4) * LINE;

  const groups = nodes.map((node, index): ProofGroup => {
    const slot = slots[index]!;
    const [box, { x, row, barFrom, barTo }] = [boxes[slot]!, places[slot]!];
    const name = nameOnBar(node);
    const bar = name || boxes[slot + 1]?.parent === slot ? { from: barFrom - x, to: barTo - x } : null;
    const sign =
      node.folded > 0 ? { x: places[slot + 1]!.x - x, y: -LINE, width: boxes[slot + 1]!.width, height: LINE } : null;
    const named =
      bar && name
        ? { x: bar.to + LABEL_GAP, y: -SMALL_SIZE * 0.7, width: box.labelWidth - LABEL_GAP, height: SMALL_SIZE * 1.4 }
        : null;
    const wrong = node.highlight === 'fault' || node.highlight === 'twin';
    const shapes: Shape[] = [
      ...(node.state === 'gap'
        ? pill(gapText(node), 0, 0)
        : lines[index]!.flatMap((line, at) => setText(line, indent(lines[index]!, at), (at + 0.5) * LINE))),
      ...(bar
        ? [
            node.state === 'closed'
              ? rule(bar.from, bar.to, 0)
              : rule(bar.from, bar.to, 0, wrong ? 'fault' : 'edge', 1.2, 4),
          ]
        : []),
      ...(named ? [label(name, named.x, 0, wrong ? 'fault' : 'rule')] : []),
      ...(sign ? pill(signs[index]!, sign.x, sign.y) : []),
    ];
    return {
      key: String(node.id),
      x,
      y: height - (row + box.lines) * LINE,
      width: box.width,
      height: box.lines * LINE,
      shapes,
      node,
      bar,
      label: named,
      sign,
    };
  });
  return { width, height, groups };
}

/** Breaks as few judgments as it can without making the tree much smaller in a room of this size. */
export function bestProofScene(nodes: readonly ProofNode[], width: number, height: number): ProofScene {
  const scenes = [Infinity, 64, 46].map((columns) => proofScene(nodes, (node) => judgmentLines(node, columns)));
  const scale = (scene: Scene): number => Math.min(1, width / scene.width, height / scene.height);
  const best = Math.max(...scenes.map(scale));
  return scenes.find((scene) => scale(scene) >= 0.9 * best) ?? scenes[0]!;
}
