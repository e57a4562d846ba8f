import * as v from 'valibot';
import { type Example, examplesOf, FIRST_LANGUAGE } from '../../shared/languages/examples';
import { Handle } from '../../shared/service/host';
import { Ladder } from '../../shared/service/ladder';

/** A session in the window, with where it came from. */
export const Document = v.object({
  ladder: Ladder,
  /** A file's name, or an example's title. */
  name: v.string(),
  origin: v.picklist(['new', 'example', 'program', 'ladder']),
  handle: v.nullable(Handle),
  /** The fingerprint of what was opened or last saved. */
  saved: v.string(),
});
export type Document = v.InferOutput<typeof Document>;

/** What counts as an edit. Only a `.ladder` file could keep breakpoints and the mode, and moving about is never one. */
export function fingerprint({ ladder, origin }: Pick<Document, 'ladder' | 'origin'>): string {
  const { program, store, language, mode, breakpoints } = ladder;
  return JSON.stringify(origin === 'ladder' ? [program, store, language, mode, breakpoints] : [program, store]);
}

export function unedited(document: Omit<Document, 'saved'>): Document {
  return { ...document, saved: fingerprint(document) };
}

export function ladderOf(language: string, program: string, mode: Ladder['mode'], store = ''): Ladder {
  return { language, program, store, mode, breakpoints: [], position: 0 };
}

export function exampleDocument(language: string, { title, program, store }: Example, mode: Ladder['mode']): Document {
  return unedited({ ladder: ladderOf(language, program, mode, store), name: title, origin: 'example', handle: null });
}

export const firstDocument = (): Document => exampleDocument(FIRST_LANGUAGE, examplesOf(FIRST_LANGUAGE)[0]!, 'small');
