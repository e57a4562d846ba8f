import bold from 'dejavu-fonts-ttf/ttf/DejaVuSansMono-Bold.ttf?url&inline';
import oblique from 'dejavu-fonts-ttf/ttf/DejaVuSansMono-Oblique.ttf?url&inline';
import regular from 'dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf?url&inline';
import { createFont } from 'fonteditor-core';
import { textWidth } from '../../layout/metrics';
import { bytesOf } from './data-url';
import { type Face, faceOf, type Ink, type Shape } from '../scenes/scene';

export const FAMILY = 'DejaVu Sans Mono';
export const FONTS: Record<Face, Uint8Array<ArrayBuffer>> = {
  regular: bytesOf(regular),
  bold: bytesOf(bold),
  oblique: bytesOf(oblique),
};

/** Long arrows that the font lacks. At one column wide, the short ones are the same. */
const SHORT_ARROWS: Record<string, string> = { '⟼': '↦', '⟹': '⇒' };

export const drawnAs = (character: string): string => SHORT_ARROWS[character] ?? character;

const coverage: Partial<Record<Face, Record<number, number>>> = {};

/** The font file with only `characters` in it. */
export function subset(face: Face, characters: Iterable<string>): Uint8Array {
  const font = createFont(FONTS[face].buffer, {
    type: 'ttf',
    subset: Array.from(characters, (each) => each.codePointAt(0)!),
    compound2simple: true,
  });
  return new Uint8Array(font.write({ type: 'ttf', toBuffer: false }) as ArrayBuffer);
}

export function covers(face: Face, character: string): boolean {
  if (character < '\x7f' && character >= ' ') return true;
  coverage[face] ??= createFont(FONTS[face].buffer, { type: 'ttf', subset: [32] }).get().cmap;
  return character.codePointAt(0)! in coverage[face];
}

/** Text in one face, placed. */
export interface Glyphs {
  readonly x: number;
  readonly text: string;
  readonly face: Face;
  readonly size: number;
  readonly ink: Ink;
  readonly drop: number;
}

/** The runs of a line of text. A character that the bold or oblique face lacks is set in the regular one. */
export function glyphsOf(shape: Extract<Shape, { kind: 'text' }>): Glyphs[] {
  const runs: Glyphs[] = [];
  for (const { x, text, ink, size = shape.size, drop = 0 } of shape.spans) {
    let [at, joins] = [x, false];
    for (const character of Array.from(text, drawnAs)) {
      const face = covers(faceOf(ink), character) ? faceOf(ink) : 'regular';
      const last = runs.at(-1);
      if (joins && last?.face === face) runs[runs.length - 1] = { ...last, text: last.text + character };
      else runs.push({ x: at, text: character, face, size, ink, drop });
      // What stands in for a missing character may be any width, so the text after it is placed afresh.
      joins = covers(face, character);
      at += textWidth(character, size);
    }
  }
  return runs;
}
