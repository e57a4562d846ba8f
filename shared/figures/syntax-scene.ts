import { stratify, tree } from 'd3-hierarchy';
import type { SyntaxNode } from '../debugger/views';
import { grouped } from '../syntax/problem';
import { widthOf } from '../syntax/text';
import { COLUMN, type Group, label, markShapes, type Scene, setText, type Shape, textWidth } from './scene';

const NODE_HEIGHT = 26;
const LEVEL = 44;
const PADDING = 7;
const GAP = 9;
const COUNT_SIZE = 14;

export interface SyntaxGroup extends Group {
  readonly node: SyntaxNode;
}

export interface SyntaxScene extends Scene {
  readonly groups: readonly SyntaxGroup[];
}

const countText = ({ folded }: SyntaxNode): string => (folded > 0 ? `+${grouped(folded)}` : '');
const nodeWidth = (node: SyntaxNode): number => Math.max(NODE_HEIGHT, widthOf(node.label) * COLUMN + 2 * PADDING);
const room = (node: SyntaxNode): number => Math.max(nodeWidth(node), textWidth(countText(node), COUNT_SIZE));

export function syntaxScene(nodes: readonly SyntaxNode[]): SyntaxScene {
  if (nodes.length === 0) return { width: 0, height: 0, groups: [] };
  const root = stratify<SyntaxNode>()
    .id((_, index) => String(index))
    .parentId(({ parent }) => (parent < 0 ? null : String(parent)))([...nodes]);
  const placed = tree<SyntaxNode>()
    .nodeSize([1, LEVEL])
    .separation((a, b) => (room(a.data) + room(b.data)) / 2 + (a.parent === b.parent ? GAP : 1.6 * GAP))(root)
    .descendants()
    .sort((a, b) => Number(a.id) - Number(b.id));
  const left = Math.min(...placed.map(({ x, data }) => x - room(data) / 2));

  const groups = placed.map(({ x, y, data: node, parent }): SyntaxGroup => {
    const width = nodeWidth(node);
    const box = { x: 0, y: 0, width, height: NODE_HEIGHT };
    const middle = width / 2;
    const count = countText(node);
    const within = node.mark && parent?.data.mark ? parent.data.mark : null;
    const shapes: Shape[] = [
      ...(parent
        ? [
            {
              kind: 'line',
              x1: middle,
              y1: 0,
              x2: middle + parent.x - x,
              y2: NODE_HEIGHT - LEVEL,
              ink: within ?? 'edge',
              weight: within ? 2 : 1.2,
            } as const,
          ]
        : []),
      ...(node.mark ? markShapes(node.mark, box) : [{ kind: 'box', ...box, radius: 6, fill: 'wash' } as const]),
      ...setText(node.label, middle - (widthOf(node.label) * COLUMN) / 2, NODE_HEIGHT / 2),
      ...(count ? [label(count, middle - textWidth(count, COUNT_SIZE) / 2, NODE_HEIGHT + 9, 'faint', COUNT_SIZE)] : []),
    ];
    return { key: node.key, x: x - left - middle, y, width, height: NODE_HEIGHT, shapes, node };
  });
  return {
    width: Math.max(...placed.map(({ x, data }) => x + room(data) / 2)) - left,
    height: Math.max(...placed.map(({ y, data }) => y + (data.folded > 0 ? LEVEL : NODE_HEIGHT))),
    groups,
  };
}
