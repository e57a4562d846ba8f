import { counted } from '../syntax/problem';
import { plainText } from '../syntax/text';
import type { SetNode } from './blocks';
import type { Escaper } from './latex-text';
import type { Output } from './options';
import { nameOnBar } from './proof-scene';

/** How one package writes a leaf with no bar, and an inference from the last `count` subproofs. */
interface Dialect {
  leaf(text: string): string;
  infer(count: number, text: string, label: string, solid: boolean): string;
  wrap(lines: string): string;
}

const ARITIES = ['Unary', 'Binary', 'Trinary', 'Quaternary', 'Quinary'];

const DIALECTS: Record<Output['proofs'], Dialect> = {
  ebproof: {
    leaf: (text) => `\\hypo{\\mbox{${text}}}`,
    infer: (count, text, label, solid) =>
      `\\infer${solid ? '' : '[rule style=dashed]'}{${count}}${label && `[{${label}}]`}{\\mbox{${text}}}`,
    wrap: (lines) => `\\begin{prooftree}[center=false]\n${lines}\n\\end{prooftree}`,
  },
  bussproofs: {
    leaf: (text) => `\\AxiomC{${text}}`,
    infer(count, text, label, solid) {
      const lines = count === 0 ? ['\\AxiomC{}'] : [];
      // Bussproofs takes at most five premises, so any more are first gathered, five at a time, with no bar.
      let left = Math.max(1, count);
      for (; left > ARITIES.length; left -= ARITIES.length - 1) lines.push('\\noLine\\QuinaryInfC{}');
      return [
        ...lines,
        `${label && `\\RightLabel{${label}}`}${solid ? '' : '\\dashedLine'}\\${ARITIES[left - 1]}InfC{${text}}`,
      ].join('\n');
    },
    wrap: (lines) => `${lines}\n\\bottomAlignProof\\DisplayProof`,
  },
};

export function latexProof(nodes: readonly SetNode[], proofs: Output['proofs'], escaper: Escaper): string {
  const dialect = DIALECTS[proofs];
  const premises = nodes.map((): number[] => []);
  nodes.forEach(({ parent }, index) => premises[parent]?.push(index));
  const aside = (text: string): string => `{\\small ${escaper.prose(text)}}`;

  function write(index: number): string[] {
    const node = nodes[index]!;
    const lines = node.lines.map((line) => escaper.line(line));
    const judgment =
      lines.length > 1
        ? `\\begin{tabular}[${index === 0 ? 't' : 'b'}]{@{}l@{}}${lines.join('\\\\~')}\\end{tabular}`
        : lines[0]!;
    const text = `\\strut ${node.state === 'gap' ? aside(`⋯ ${plainText(node.left)} ⋯`) : judgment}`;
    const above = [
      ...(node.folded > 0 ? [[dialect.leaf(aside(`⋯ ${counted(node.folded, 'node')}`))]] : []),
      ...premises[index]!.map(write),
    ];
    const name = nameOnBar(node);
    if (above.length === 0 && !name) return [dialect.leaf(text)];
    return [...above.flat(), dialect.infer(above.length, text, name && aside(name), node.state === 'closed')];
  }
  return dialect.wrap(write(0).join('\n'));
}
