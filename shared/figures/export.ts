import type { Pacer } from '../debugger/pacer';
import { codeName, Refusal } from '../syntax/problem';
import type { Figure, Sheet } from './blocks';
import { covers } from './fonts';
import { type LatexPage, latexSheet, toLatex } from './latex';
import type { Output } from './options';
import { CROP_SHEET, cropped, fitsWhole, onPaper, type Page, PAPERS, sheetOf, slideScale } from './pages';
import { PALETTES } from './palette';
import { toSvg } from './svg';

const MAX_PIXELS = 64_000_000;

/** A figure that is laid out and not yet written: pages, or LaTeX. */
export interface Typeset {
  readonly title: string;
  readonly pages: readonly Page[];
  readonly latex: string | null;
  readonly warnings: readonly string[];
}

/** Makes a figure, given the room that it should try to fit. */
export type Maker = (sheet: Sheet) => Promise<Figure>;

const isImage = ({ format }: Output): boolean => format === 'svg' || format === 'png';

function warningFor(character: string, where: string): string {
  return `${where} has no character ${/\p{C}/u.test(character) ? '' : `\`${character}\` `}(${codeName(character)}), so a stand-in is shown.`;
}

function missingFrom(pages: readonly Page[]): string[] {
  const characters = new Set<string>();
  for (const shape of pages.flatMap(({ groups }) => groups.flatMap(({ shapes }) => shapes))) {
    if (shape.kind === 'text')
      for (const { text } of shape.spans) for (const character of text) characters.add(character);
  }
  return [...characters].filter((character) => !covers('regular', character));
}

async function paginate({ sections, slides }: Figure, page: LatexPage, pacer: Pacer): Promise<Page[]> {
  if (page === 'crop') return sections.flatMap(cropped);
  const paper = PAPERS[page];
  const scales: number[] = [];
  for (const blocks of sections) {
    scales.push(slides ? slideScale(blocks, paper) : paper.scale);
    await pacer.pace();
  }
  // Slides share one size of type, so that it does not jump as they are shown. Only a very full one is set smaller.
  const shared = Math.max(Math.min(...scales), 0.85 * paper.scale);
  const pages: Page[] = [];
  for (const [index, blocks] of sections.entries()) {
    pages.push(...onPaper(blocks, { ...paper, scale: Math.min(shared, scales[index]!) }));
    await pacer.pace();
  }
  return pages;
}

export async function typeset(make: Maker, output: Output, pacer: Pacer): Promise<Typeset> {
  const asked: LatexPage = output.page !== 'auto' ? output.page : isImage(output) ? 'crop' : 'a4';
  const figure = await make(
    output.format === 'tex' ? latexSheet(asked) : asked === 'crop' ? CROP_SHEET : sheetOf(PAPERS[asked]),
  );
  const { title, sections, slides, printed } = figure;
  let page = output.page !== 'auto' ? asked : slides ? '16:9' : printed ? 'a4' : asked;
  if (output.format === 'tex') {
    const { text, missing } = toLatex(figure, page, output);
    return {
      title,
      pages: [],
      latex: text,
      warnings: [...missing].map((character) => warningFor(character, 'LaTeX’s font')),
    };
  }
  if (
    output.page === 'auto' &&
    page === 'a4' &&
    !printed &&
    sections.length === 1 &&
    fitsWhole(sections[0]!, sheetOf(PAPERS.a4))
  )
    page = 'crop';
  const pages = await paginate(figure, page, pacer);
  const pixels = Math.max(
    ...pages.map(({ width, height, scale }) => width * height * (page === 'crop' ? 1 : scale ** 2)),
  );
  if (output.format === 'png' && pixels * output.scale ** 2 > MAX_PIXELS) {
    throw new Refusal(
      `This image would have more than ${MAX_PIXELS / 1e6} million pixels. Lower the scale, put it on pages, or export it as PDF.`,
    );
  }
  // An image of a page is as many pixels across as the page is points. A cropped one has the size that it has on screen.
  const sized = page === 'crop' && isImage(output) ? pages.map((each) => ({ ...each, scale: 1 })) : pages;
  return {
    title,
    pages: sized,
    latex: null,
    warnings: missingFrom(pages).map((character) => warningFor(character, 'The font')),
  };
}

/** The bytes of the figure: one file, or for images one for each page. `progress` hears of each page that is done. */
export async function write(
  { title, pages, latex }: Typeset,
  output: Output,
  pacer: Pacer,
  progress: (done: number, total: number) => void,
): Promise<Uint8Array[]> {
  const { format, transparent } = output;
  const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
  if (latex !== null) return [encode(latex)];
  const palette = PALETTES[output.theme];
  const pdf = format === 'pdf' ? new (await import('./pdf')).Pdf(title, palette) : null;
  const files: Uint8Array[] = [];
  for (const [index, page] of pages.entries()) {
    progress(index, pages.length);
    await pacer.pace();
    const svg = (): string => toSvg(page, { title, palette, transparent, embedFont: format === 'svg' });
    if (pdf) pdf.add(page);
    else files.push(format === 'svg' ? encode(svg()) : await (await import('./png')).toPng(svg(), output.scale));
  }
  return pdf ? [await pdf.finish()] : files;
}
