import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';

export const BIN = path.resolve(JSON.parse(readFileSync('package.json', 'utf8')).bin.stepladder);

/** A scratch folder for one test file, and the built command line run within it. */
export function workspace() {
  const folder = mkdtempSync(path.join(tmpdir(), 'stepladder-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  function stepladder(args, input = '', nodeFlags = []) {
    const words = typeof args === 'string' ? args.split(' ') : args;
    const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, BIN, ...words], {
      cwd: folder,
      input,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      timeout: 100_000,
    });
    return { status, stdout, stderr, json: () => JSON.parse(stdout) };
  }
  const at = (name) => path.join(folder, name);
  return { folder, at, stepladder, write: (name, content) => writeFileSync(at(name), content) };
}
