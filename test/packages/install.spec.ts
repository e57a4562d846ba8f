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

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}, it runs, exports and opens the browser edition`, async () => {
    const folder = mkdtempSync(path.join(tmpdir(), 'stepladder-'));
    const run = (program, ...args) =>
      execFileSync(program, args, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });
    const app = new App('browser', folder);
    try {
      writeFileSync(app.at('package.json'), '{ "private": true }');
      run('npm', 'install', source(run));
      const stepladder = (...args) => run(app.at('node_modules/.bin/stepladder'), ...args);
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
