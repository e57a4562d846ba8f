import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { App, expect, test } from '../e2e/app';
import { ROOT } from '../e2e/runtimes';

/** A user's shell: no display, no Electron, and nothing that npm sets for its own scripts. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|command)|npm_config_(local_)?prefix|ELECTRON_|DISPLAY|WAYLAND_)/.test(name),
  ),
);

const SOURCES = {
  'npm pack': (run) => `./${run('npm', 'pack', '--silent', ROOT).trim().split('\n').at(-1)}`,
  'a local git URL': () => `git+${pathToFileURL(ROOT)}`,
};

test.skip(process.platform !== 'linux', 'These rely on there being no display');

/** How to install, and where the command then is. A global install has a prefix of its own here. */
const PLACES = {
  'in a project': () => [[], 'node_modules/.bin/stepladder'],
  globally: (folder) => [['--global', '--prefix', path.join(folder, 'global')], 'global/bin/stepladder'],
};

const CASES = [
  ['globally', 'npm pack'],
  ['globally', 'a local git URL'],
  ['in a project', 'a local git URL'],
];

for (const [place, source] of CASES) {
  test(`installed ${place} from ${source}, it runs, exports and opens the browser edition`, async () => {
    const folder = mkdtempSync(path.join(tmpdir(), 'stepladder-'));
    const run = (program, ...args) =>
      execFileSync(program, args, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });
    const app = new App('browser', folder);
    try {
      writeFileSync(app.at('package.json'), '{ "private": true }');
      const [flags, command] = PLACES[place](folder);
      run('npm', 'install', ...flags, SOURCES[source](run));
      const stepladder = (...args) => run(app.at(command), ...args);
      app.write('product.arith', '6 * 7');
      expect(JSON.parse(stepladder('run', 'product.arith', '--json')).value).toBe('42');
      for (const [format, start] of [
        ['pdf', '%PDF-'],
        ['png', '\x89PNG'],
        ['svg', '<svg'],
      ]) {
        stepladder('export', 'product.arith', '--view', 'derivation', '-o', `tree.${format}`);
        expect(readFileSync(app.at(`tree.${format}`), 'latin1').startsWith(start)).toBe(true);
      }
      const [why, page] = stepladder().trim().split('\n');
      expect([why, page.startsWith(folder)]).toEqual([
        expect.stringContaining('Electron’s binary is not available'),
        true,
      ]);
      await app.launch();
      await app.page.goto(pathToFileURL(page).href);
      await app.press('Step 0 of 5', 'F10', 1);
    } finally {
      await app.close();
      rmSync(folder, { recursive: true, force: true });
    }
  });
}
