import * as v from 'valibot';
import type { Breakpoint } from '../../shared/debugger/requests';
import { examplesOf } from '../../shared/languages/examples';
import type { Host } from '../../shared/service/host';
import type { Ladder } from '../../shared/service/ladder';
import { debounce } from './debounce';
import { Document, exampleDocument, fingerprint, firstDocument, ladderOf, unedited } from './document';
import type { Notices } from './notices.svelte';

const Stored = v.object({ version: v.literal(1), current: Document, drafts: v.array(Document) });

/** What a change calls for: a new run now, one once the typing stops, or only new breakpoints. */
export type Change = 'replaced' | 'typed' | 'breakpoints';

const identity = (breakpoint: Breakpoint): string =>
  JSON.stringify({ ...breakpoint, enabled: true }, Object.keys(breakpoint).sort());

/** The open document, and the unsaved ones that it has displaced. All of it outlives a quit or a crash. */
export class Workspace {
  current = $state.raw(firstDocument());
  drafts = $state.raw<readonly Document[]>([]);
  /** Counts the documents that have been opened, so that the editor knows when to start afresh. */
  generation = $state(0);
  readonly ladder = $derived(this.current.ladder);
  readonly edited = $derived(fingerprint(this.current) !== this.current.saved);
  onChange: (change: Change) => void = () => {};
  /** The position is kept apart from the document, so that a step does not look like an edit to all that shows it. */
  private position = 0;
  readonly keep = debounce(
    () => this.host.keep('workspace', JSON.stringify({ version: 1, current: this.whole(), drafts: this.drafts })),
    100,
  );

  constructor(
    private readonly host: Host,
    private readonly notices: Notices,
    kept: string | undefined,
  ) {
    if (kept === undefined) return;
    try {
      ({ current: this.current, drafts: this.drafts } = v.parse(Stored, JSON.parse(kept)));
      this.position = this.current.ladder.position;
    } catch {
      host.keep('rescued', kept);
      notices.fail(
        'The work from last time could not be read, as it is damaged or from a newer Stepladder. A copy is kept as `rescued` beside the settings.',
      );
    }
  }

  /** The document with the position that the run is at. */
  whole(): Document {
    return { ...this.current, ladder: { ...this.ladder, position: this.position } };
  }

  movedTo(position: number): void {
    if (position === this.position) return;
    this.position = position;
    this.keep.soon();
  }

  /** Opens `document`. Unsaved work that it displaces becomes a draft. */
  replace(document: Document): void {
    const old = this.whole();
    this.drafts = this.drafts.filter((draft) => draft !== document);
    if (this.edited && (old.ladder.program + old.ladder.store).trim() !== '') {
      this.drafts = [old, ...this.drafts];
      this.notices.show({
        text: 'Your unsaved text is kept under File.',
        action: { label: 'Bring it back', run: () => this.replace(old) },
      });
    }
    this.generation++;
    this.position = document.ladder.position;
    this.update(document, 'replaced');
  }

  discard(draft: Document): void {
    this.setDrafts(this.drafts.filter((each) => each !== draft));
    this.notices.show({
      text: 'The draft is discarded.',
      action: { label: 'Undo', run: () => this.setDrafts([draft, ...this.drafts]) },
    });
  }

  startNew(): void {
    this.replace(
      unedited({
        ladder: ladderOf(this.ladder.language, '', this.ladder.mode),
        name: 'Untitled',
        origin: 'new',
        handle: null,
      }),
    );
  }

  /** The user's own text stays. An untouched example gives way to one of the new language. */
  chooseLanguage(language: string): void {
    const [example] = examplesOf(language);
    if (example && this.current.origin === 'example' && !this.edited)
      this.replace(exampleDocument(language, example, this.ladder.mode));
    else this.edit({ language }, 'replaced');
  }

  edit(changes: Partial<Ladder>, change: Change): void {
    if (change !== 'breakpoints') this.position = 0;
    this.update({ ...this.current, ladder: { ...this.ladder, ...changes } }, change);
  }

  /** Records that `saved`, which was the open document at the time, is now in a file. */
  markSaved({ name, origin, handle, ladder }: Omit<Document, 'saved'>): void {
    this.update({ ...unedited({ name, origin, handle, ladder }), ladder: this.ladder });
  }

  setBreakpoints(breakpoints: Breakpoint[]): void {
    this.edit({ breakpoints }, 'breakpoints');
  }

  hasBreakpoint(breakpoint: Breakpoint): boolean {
    return this.ladder.breakpoints.some((each) => identity(each) === identity(breakpoint));
  }

  toggleBreakpoint(breakpoint: Breakpoint): void {
    const others = this.ladder.breakpoints.filter((each) => identity(each) !== identity(breakpoint));
    this.setBreakpoints(this.hasBreakpoint(breakpoint) ? others : [...others, breakpoint]);
  }

  private setDrafts(drafts: readonly Document[]): void {
    this.drafts = drafts;
    this.keep.soon();
  }

  private update(document: Document, change?: Change): void {
    this.current = document;
    this.keep.soon();
    if (change) this.onChange(change);
  }
}
