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
  /** Where the rules came from, and their text when they were opened or last saved, in whichever kind of file. */
  rulesFile: v.object({ handle: v.nullable(Handle), saved: v.nullable(v.string()) }),
});
export type Document = v.InferOutput<typeof Document>;
type Placed = Pick<Document, 'ladder' | 'name' | 'origin' | 'handle'>;

/** What counts as an edit, besides one to the rules. Only a `.ladder` file keeps more than text, and moving about is never one. */
function fingerprint({ ladder, origin }: Placed): string {
  const { program, store, language, mode, breakpoints, note, exercise, judgment } = ladder;
  return JSON.stringify(
    origin === 'ladder'
      ? [program, store, language, mode, breakpoints, note, exercise, ...(judgment ? [judgment] : [])]
      : [program, store],
  );
}

export const textEdited = (document: Document): boolean => fingerprint(document) !== document.saved;
export const rulesEdited = ({ ladder, rulesFile }: Document): boolean =>
  ladder.rules !== null && ladder.rules.text !== rulesFile.saved;

export function unedited(document: Placed): Document {
  return {
    ...document,
    saved: fingerprint(document),
    rulesFile: { handle: null, saved: document.ladder.rules?.text ?? null },
  };
}

export function ladderOf(language: string, program: string, mode: Ladder['mode'], store = ''): Ladder {
  return v.parse(Ladder, { language, program, store, mode, breakpoints: [], position: 0 });
}

export function exampleDocument(language: string, { title, program, store }: Example, mode: Ladder['mode']): Document {
  return unedited({ ladder: ladderOf(language, program, mode, store), name: title, origin: 'example', handle: null });
}

export const firstDocument = (): Document => exampleDocument(FIRST_LANGUAGE, examplesOf(FIRST_LANGUAGE)[0]!, 'small');
