import { judgmentLines, type SyntaxNode } from '../debugger/views';
import { columnsOf, piece, widthOf } from '../syntax/text';
import type { Block, FigureNode, SetBlock, SetNode, Sheet } from './blocks';
import { nameOnBar, proofScene } from './proof-scene';
import { COLUMN, LINE, type Scene } from './scene';
import { split } from './split';
import { syntaxScene } from './syntax-scene';
import { wrap } from '../layout/wrap';

export const PROOF_GAP = 4 * COLUMN;
/** Room for the `D₁₂ =` that stands before a part. */
export const NAME_ROOM = 7 * COLUMN;
const ASIDE_GAP = 3;

export const sceneOfProof = (nodes: readonly SetNode[], tight: boolean): Scene =>
  proofScene(nodes, ({ lines }) => lines, tight);

/** A line of text as a node with nothing above it. */
export function leafNode(left: FigureNode['left'], parent: number): FigureNode {
  return {
    id: 0,
    parent,
    state: 'open',
    left,
    arrow: '',
    right: [],
    rule: null,
    added: false,
    folded: 0,
    highlight: null,
    span: null,
  };
}

/** Sets blocks for one sheet. Parts are numbered on through all the blocks that it is given. */
export class Arranger {
  private readonly columns: number;
  private parts = 0;

  constructor(private readonly sheet: Sheet) {
    this.columns = Math.floor(sheet.width / COLUMN);
  }

  arrange(block: Block): SetBlock[] {
    switch (block.kind) {
      case 'line':
        return this.lines(block);
      case 'proofs':
        return this.proofs(block.proofs);
      case 'tree':
        return this.tree(block.nodes);
      default:
        return [block];
    }
  }

  private lines({ prefix, text, aside, roomy }: Extract<Block, { kind: 'line' }>): SetBlock[] {
    const indent = Math.min(widthOf(prefix), this.columns >> 1);
    const hang = piece(' '.repeat(indent));
    const lines =
      indent < widthOf(prefix)
        ? wrap([...prefix, ...text], this.columns)
        : wrap(text, this.columns - indent).map((line, index) => [...(index === 0 ? prefix : [hang]), ...line]);
    const asides = aside
      ? wrap([piece(aside)], this.columns - indent).map((line) => line.map((each) => each.text).join(''))
      : [];
    const shared = asides.length === 1 && widthOf(lines.at(-1)!) + ASIDE_GAP + columnsOf(aside!) <= this.columns;
    const set = [
      ...lines.map((line, index) => ({ text: line, aside: shared && index === lines.length - 1 ? aside : undefined })),
      ...(shared ? [] : asides.map((each) => ({ text: [], aside: each }))),
    ];
    return set.flatMap((line, index): SetBlock[] => [
      ...(roomy && index > 0 ? [{ kind: 'space', lines: 0.9 } as const] : []),
      { kind: 'line', ...line, continues: index > 0 },
    ]);
  }

  /** Breaks judgments only as far as the tree needs in order to fit. */
  private setNodes(nodes: readonly FigureNode[]): SetNode[] {
    const broken = (limit: number, margin: number): SetNode[] =>
      nodes.map((node) => {
        const room = Math.max(8, this.columns - margin - columnsOf(nameOnBar(node)) - 2);
        const lines = [...judgmentLines(node, Math.min(limit, room)), ...(node.note ? [node.note] : [])];
        return {
          ...node,
          lines: lines.flatMap((line) => wrap(line, room)).flatMap((line) => (node.roomy ? [[], line] : [line])),
        };
      });
    const whole =
      nodes.length > 200
        ? undefined
        : [Infinity, 60, 40]
            .map((limit) => broken(limit, 0))
            .find((set) => this.fits(sceneOfProof(set, this.sheet.tight)));
    return whole ?? broken(60, NAME_ROOM / COLUMN);
  }

  private fits({ width, height }: Scene): boolean {
    return width <= this.sheet.width && height <= this.sheet.height;
  }

  private parted<Node extends { parent: number }>(
    nodes: readonly Node[],
    letter: string,
    sceneOf: (nodes: readonly Node[]) => Scene,
    reference: (name: string) => Node,
  ): { name: string | null; nodes: readonly Node[] }[] {
    if (this.fits(sceneOf(nodes))) return [{ name: null, nodes }];
    const measure = (part: readonly Node[]): { width: number; height: number } => {
      const { width, height } = sceneOf(part);
      return { width: width / (this.sheet.width - NAME_ROOM), height: height / (this.sheet.height - LINE) };
    };
    const parts = split(nodes, { letter, measure, reference }, this.parts + 1);
    this.parts += parts.length;
    return parts;
  }

  private proofs(proofs: readonly (readonly FigureNode[])[]): SetBlock[] {
    const sceneOf = (nodes: readonly SetNode[]): Scene => sceneOfProof(nodes, this.sheet.tight);
    const reference = (name: string): SetNode => ({
      ...leafNode([piece(name, 'meta')], -1),
      lines: [[piece(name, 'meta')]],
    });
    const rows: { kind: 'proofs'; name: string | null; proofs: (readonly SetNode[])[] }[] = [];
    let used = Infinity;
    for (const { name, nodes } of proofs.flatMap((each) => this.parted(this.setNodes(each), 'D', sceneOf, reference))) {
      const { width } = sceneOf(nodes);
      if (name === null && used + PROOF_GAP + width <= this.sheet.width) {
        rows.at(-1)!.proofs.push(nodes);
        used += PROOF_GAP + width;
      } else {
        rows.push({ kind: 'proofs', name, proofs: [nodes] });
        used = name === null ? width : Infinity;
      }
    }
    return rows;
  }

  private tree(nodes: readonly SyntaxNode[]): SetBlock[] {
    const reference = (name: string): SyntaxNode => ({
      key: name,
      parent: -1,
      label: [piece(name, 'meta')],
      text: name,
      mark: null,
      folded: 0,
      span: null,
    });
    return this.parted(nodes, 'T', syntaxScene, reference).map((part) => ({ kind: 'tree', ...part }));
  }
}
