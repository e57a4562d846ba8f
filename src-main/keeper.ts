import { mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { app } from 'electron';
import writeFileAtomic from 'write-file-atomic';
import type { Slot } from '../shared/service/host';

/* What the app keeps between runs: one file for each slot, in the user's data folder. */

type Name = Slot | 'recent' | 'window';

const fileOf = (name: Name): string => path.join(app.getPath('userData'), `${name}.json`);
const unwritten = new Map<Name, string>();

export function kept(name: Name): string | undefined {
  try {
    return unwritten.get(name) ?? readFileSync(fileOf(name), 'utf8');
  } catch {
    return undefined;
  }
}

/** What is kept under `name`, parsed. Undefined if it is missing or damaged. */
export function keptJson(name: Name): unknown {
  try {
    return JSON.parse(kept(name) ?? '');
  } catch {
    return undefined;
  }
}

const report = (error: unknown): void => console.error('Could not keep the app’s state:', error);

export function keep(name: Name, text: string): void {
  unwritten.set(name, text);
  mkdirSync(app.getPath('userData'), { recursive: true });
  writeFileAtomic(fileOf(name), text).then(() => unwritten.get(name) === text && unwritten.delete(name), report);
}

/** Writes, before the app exits, whatever is still on its way to the disk. */
export function flush(): void {
  for (const [name, text] of unwritten) {
    try {
      writeFileAtomic.sync(fileOf(name), text);
    } catch (error) {
      report(error);
    }
  }
}
