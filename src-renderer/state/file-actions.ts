import { languageOfFile } from '../../shared/languages';
import { type Host, MAX_OPENED_BYTES, type Opened } from '../../shared/service/host';
import { readLadder, writeLadder } from '../../shared/service/ladder';
import { decodeText } from '../../shared/syntax/decode';
import { attempt, InputError, locate } from '../../shared/syntax/problem';
import type { Client } from './client';
import { ladderOf, unedited } from './document';
import type { Notices } from './notices.svelte';
import type { Workspace } from './workspace.svelte';

type Kind = 'program' | 'ladder';

/** Opening and saving files. */
export class FileActions {
  constructor(
    private readonly host: Host,
    private readonly workspace: Workspace,
    private readonly client: Client,
    private readonly notices: Notices,
  ) {}

  open(file: Opened): void {
    if ('failure' in file) return this.notices.fail(`${file.name} cannot be opened: ${file.failure}.`);
    const { name, handle, bytes } = file;
    const origin = /\.ladder$/i.test(name) ? 'ladder' : 'program';
    const { language, mode } = this.workspace.ladder;
    let text = '';
    const ladder = attempt(() => {
      text = decodeText(bytes, origin === 'ladder' ? MAX_OPENED_BYTES : undefined);
      return origin === 'ladder' ? readLadder(text) : ladderOf(languageOfFile(name) ?? language, text, mode);
    });
    if (ladder instanceof InputError) {
      const { line, column } = locate(text, ladder.span.from);
      return this.notices.fail(`${name}:${line}:${column}: ${ladder.message} The file is left as it is.`);
    }
    // The editor has one kind of line break.
    this.workspace.replace(
      unedited({ ladder: { ...ladder, program: ladder.program.replace(/\r\n?/g, '\n') }, name, origin, handle }),
    );
  }

  save(): Promise<void> {
    const { origin, handle } = this.workspace.current;
    return this.saveAs(origin === 'ladder' ? 'ladder' : 'program', handle);
  }

  async saveAs(origin: Kind, handle: string | null = null): Promise<void> {
    const { workspace, notices } = this;
    const { ladder } = workspace.whole();
    const { generation } = workspace;
    const text = origin === 'ladder' ? writeLadder(ladder) : await this.client.ask('programFile', ladder);
    if (text === undefined) return;
    const name = `${this.stem()}.${origin === 'ladder' ? 'ladder' : ladder.language}`;
    const saved = await this.host.save({ handle, name, bytes: new TextEncoder().encode(text ?? ladder.program) });
    if (saved === null) return;
    if ('failure' in saved)
      return notices.fail(`The file could not be saved: ${saved.failure}. Your text is still here.`);
    if (workspace.generation === generation)
      workspace.markSaved({ ...saved, origin, ladder: text === null ? { ...ladder, store: '' } : ladder });
    if (text === null)
      notices.fail(`${saved.name} holds the program, but could not hold the store field. A .ladder file holds both.`);
    else notices.show({ text: `Saved ${saved.name}.` });
  }

  /** The document's name, fit to begin a file's. */
  stem(): string {
    const { name, origin } = this.workspace.current;
    const stem =
      origin === 'program' || origin === 'ladder'
        ? name.replace(/\.[^.]*$/, '')
        : name
            .toLowerCase()
            .replace(/’/g, '')
            .replace(/[^\p{L}\p{N}]+/gu, '-');
    return stem.replace(/[/\\]|^-|-$/g, '').slice(0, 200) || 'untitled';
  }
}
