import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { skipAloud } from './skip';

/** Whether the programs that read exports from outside are installed. Says so aloud if not. */
export function haveReaders() {
  const runs = (program, ...args) => !spawnSync(program, args).error;
  const missing = [
    ...['rsvg-convert', 'pdftotext', 'pdflatex'].filter((program) => !runs(program, '-v')),
    ...['ebproof.sty', 'bussproofs.sty', 'beamer.cls'].filter(
      (style) => !spawnSync('kpsewhich', [style]).stdout?.length,
    ),
  ];
  if (missing.length > 0)
    skipAloud('the checks of exports with outside readers', `${missing.join(', ')} cannot be found`);
  return missing.length === 0;
}

const run = (program, ...args) => execFileSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 28 });

/** Makes a PDF of an export with an outside program. A LaTeX line that sticks out is an error, and so is a page unless it `mayRunDown`. */
export function asPdf(file, { mayRunDown = false } = {}) {
  if (file.endsWith('.pdf')) return file;
  const pdf = `${file}.pdf`;
  if (file.endsWith('.svg')) return (run('rsvg-convert', '-f', 'pdf', '-o', pdf, file), pdf);
  const { status, stdout } = spawnSync(
    'pdflatex',
    ['-interaction=nonstopmode', `-jobname=${path.basename(file)}`, file],
    { cwd: path.dirname(file), encoding: 'latin1' },
  );
  if (status !== 0 || /Overfull \\hbox|Missing character/.test(stdout) || (!mayRunDown && /Overfull/.test(stdout)))
    throw new Error(
      `pdflatex found fault with ${file}:\n${stdout
        .match(/^(!|Overfull|Missing).*\n.*/gm)
        ?.slice(0, 5)
        .join('\n')}`,
    );
  return pdf;
}

/** The text of an export, without white space. */
export const textOf = (file, options) =>
  run('pdftotext', '-raw', asPdf(file, options), '-').normalize('NFC').replace(/\s/g, '');

export const pageTexts = (pdf) => run('pdftotext', '-raw', pdf, '-').split('\f').slice(0, -1);

/** Each page's size, and its words: each a box in points, and then its text. */
export function pagesOf(pdf) {
  const numbers = (tag) => [...tag.matchAll(/="([-\d.]+)"/g)].map(([, value]) => Number(value));
  return run('pdftotext', '-bbox', pdf, '-')
    .split('<page ')
    .slice(1)
    .map((page) => ({
      size: numbers(page.split('>')[0]),
      words: [...page.matchAll(/(<word [^>]*>)([^<]*)/g)].map(([, tag, text]) => [...numbers(tag), text]),
    }));
}

/** The sizes of the type in a PDF, in points, to a tenth. */
export const typeSizes = (pdf) =>
  [
    ...run('pdftohtml', '-xml', '-stdout', '-i', '-noroundcoord', '-zoom', '3', pdf).matchAll(
      /<fontspec [^>]*size="([\d.]+)"/g,
    ),
  ].map(([, size]) => Number(size) / 3);

export function pngSize(file) {
  const bytes = readFileSync(file);
  return bytes.subarray(1, 4).toString() === 'PNG' ? [bytes.readUInt32BE(16), bytes.readUInt32BE(20)] : null;
}
