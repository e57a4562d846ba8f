import type { SyntaxNode } from '../debugger/views';
import { piece } from '../syntax/text';
import { Arranger } from './arrange';
import type { Figure, SetBlock, Sheet } from './blocks';
import { latexProof } from './latex-proof';
import { Escaper } from './latex-text';
import type { Output } from './options';
import { PAPERS } from './pages';
import { PALETTES } from './palette';
import { COLUMN, LINE } from './scene';
import { syntaxScene } from './syntax-scene';

export type LatexPage = keyof typeof PAPERS | 'crop';

/** Ten-point typewriter type is 5.25 points a column. This leaves room for arrows and brackets, which are wider. */
const POINTS_PER_COLUMN = 5.9;
const POINTS_PER_LINE = 17;
const POINTS_PER_UNIT = POINTS_PER_COLUMN / COLUMN;

/** In points. A slide is as wide as A4, so that the same type fills it. */
const SIZES = { ...PAPERS, '16:9': { width: 576, height: 324, margin: 24 }, crop: { ...PAPERS.a4, height: 14_000 } };

export function latexSheet(page: LatexPage): Sheet {
  const { width, height, margin } = SIZES[page];
  return {
    width: (width - 2 * margin) / POINTS_PER_UNIT,
    height: ((height - 2 * margin) / POINTS_PER_LINE) * LINE,
    tight: false,
  };
}

function definitions(): string[] {
  const { light } = PALETTES;
  return (['redex', 'result', 'changed', 'fault'] as const).flatMap((mark) => {
    const inner = {
      redex: '\\underline{#1}',
      result: '#1',
      changed: '\\underline{\\underline{#1}}',
      fault: '\\fbox{\\strut#1}',
    }[mark];
    return [
      `\\providecolor{SL${mark}}{HTML}{${light[`${mark}-wash`].slice(1).toUpperCase()}}`,
      `\\providecommand{\\SL${mark}}[1]{{\\setlength{\\fboxsep}{0.3pt}\\colorbox{SL${mark}}{\\strut${inner}}}}`,
    ];
  });
}

function picture(nodes: readonly SyntaxNode[], escaper: Escaper): string {
  const { groups } = syntaxScene(nodes);
  const points = (units: number): string => `${(units * POINTS_PER_UNIT).toFixed(1)}pt`;
  const lines = groups.flatMap(({ x, y, width, node }, index) => [
    `\\node (n${index}) at (${points(x + width / 2)},${points(-y)}) {\\strut${escaper.line(node.label.map((each) => ({ ...each, mark: node.mark ?? undefined })))}};`,
    ...(node.parent < 0 ? [] : [`\\draw (n${node.parent}.south) -- (n${index}.north);`]),
  ]);
  return ['\\begin{tikzpicture}[baseline=(n0.base), inner sep=1pt]', ...lines, '\\end{tikzpicture}'].join('\n');
}

function write(block: SetBlock, proofs: Output['proofs'], escaper: Escaper): string {
  const display = (name: string | null, parts: readonly string[]): string => {
    const opening = name
      ? `\\makebox[3.9em][l]{${escaper.line([piece(name, 'meta'), piece(' =')])}}%`
      : '\\hspace*{\\fill}%';
    return `\\medskip\\noindent${opening}\n${parts.map((part) => `\\mbox{%\n${part}}\\hspace*{\\fill}`).join('%\n')}\\par\\medskip`;
  };
  switch (block.kind) {
    case 'heading':
      return `\\noindent{\\large\\bfseries ${escaper.prose(block.text)}}\\par\\nopagebreak\\smallskip\\nopagebreak`;
    case 'prose':
      return `{\\raggedright ${escaper.prose(block.text)}\\par}`;
    case 'line':
      return `${block.continues ? '' : '\\smallskip'}\\noindent\\mbox{\\strut${escaper.line(block.text)}}${block.aside ? `\\hfill\\mbox{\\small ${escaper.prose(block.aside)}}` : ''}\\par`;
    case 'proofs':
      return display(
        block.name,
        block.proofs.map((nodes) => latexProof(nodes, proofs, escaper)),
      );
    case 'tree':
      return display(block.name, [picture(block.nodes, escaper)]);
    case 'space':
      return `\\vspace{${(block.lines * POINTS_PER_LINE).toFixed(1)}pt}`;
  }
}

/** A document for pdflatex, or a snippet to paste into one. `missing` holds the characters that it could not set. */
export function toLatex(
  figure: Figure,
  page: LatexPage,
  { proofs, snippet }: Output,
): { text: string; missing: Set<string> } {
  const escaper = new Escaper();
  const sections = figure.sections.map((blocks) => {
    const arranger = new Arranger(latexSheet(page));
    return blocks
      .flatMap((block) => arranger.arrange(block))
      .map((block) => write(block, proofs, escaper))
      .join('\n');
  });
  const kinds = figure.sections.flat().map(({ kind }) => kind);
  const packages = [
    'amssymb',
    'xcolor',
    ...(kinds.includes('proofs') ? [proofs] : []),
    ...(kinds.includes('tree') ? ['tikz'] : []),
  ];
  const { width, height, margin } = SIZES[page];
  const cropped = page === 'crop' && !snippet;
  const body = cropped
    ? sections.map((section) => `\\begin{preview}\n${section}\n\\end{preview}`).join('\n')
    : sections.join('\n\\newpage\n');
  const lines = snippet
    ? [
        `% Needs \\usepackage{${packages.join(',')}} and a text width of ${Math.ceil(width - 2 * margin)}pt.`,
        ...definitions(),
        body,
      ]
    : [
        '\\documentclass[10pt]{article}',
        `\\usepackage[papersize={${width}bp,${height}bp},margin=${margin}bp]{geometry}`,
        '\\IfFileExists{lmodern.sty}{\\usepackage[T1]{fontenc}\\usepackage{lmodern}}{\\usepackage[T1,OT1]{fontenc}}',
        `\\usepackage{${packages.join(',')}}`,
        ...(cropped ? ['\\usepackage[active,tightpage]{preview}', '\\setlength{\\PreviewBorder}{8pt}'] : []),
        ...['{10}{10}', '{9}{9}'].map((size) => `\\DeclareMathSizes${size}{8.2}{8.2}`),
        ...definitions(),
        '\\pagestyle{empty}',
        '\\begin{document}',
        body,
        '\\end{document}',
      ];
  return { text: `${lines.join('\n')}\n`, missing: escaper.missing };
}
