import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses';
import { expect, test } from '../e2e/app';
import { ELECTRON_FLAGS, ROOT } from '../e2e/runtimes';

const PACKAGE = path.join(ROOT, 'dist/linux-unpacked');

test.skip(process.platform !== 'linux', 'These open the Linux package');

test('the package has its fuses set, and its notices', async () => {
  const wire = await getCurrentFuseWire(path.join(PACKAGE, 'stepladder-app'));
  const state = (name) => String.fromCharCode(wire[FuseV1Options[name]]);
  expect(
    ['RunAsNode', 'EnableNodeOptionsEnvironmentVariable', 'EnableNodeCliInspectArguments', 'OnlyLoadAppFromAsar'].map(
      state,
    ),
  ).toEqual(['0', '0', '0', '1']);
  const notices = readFileSync(path.join(PACKAGE, 'resources/NOTICES.txt'), 'utf8');
  for (const name of [
    'arcsecond',
    'svelte',
    'd3-zoom',
    '@codemirror/view',
    'pdfkit',
    '@resvg/resvg-wasm',
    'dejavu-fonts-ttf',
  ])
    expect(notices).toContain(`\n${name} `);
  // These two have no licence file of their own.
  expect(notices).toMatch(/\narcsecond .*\n\nCopyright \(c\) Francis Stokes.*\n\nPermission is hereby granted/);
  expect(notices).toMatch(/\n@resvg\/resvg-wasm .*\n\n.*mozilla\.org\/MPL\/2\.0.*resvg-js/);
});

test('the packaged app opens a file, steps, rewinds and exports', async ({ idle }) => {
  // Playwright attaches through the inspector, so it is given a copy with that one fuse turned back on.
  const binary = idle.at('copy/stepladder-app');
  cpSync(PACKAGE, idle.at('copy'), { recursive: true });
  await flipFuses(binary, { version: FuseVersion.V1, [FuseV1Options.EnableNodeCliInspectArguments]: true });
  const app = await idle.launch([idle.write('product.arith', '(1 + 2) * (3 + 4)')], binary);
  expect(await app.electron.evaluate(({ app }) => app.getAppPath())).toMatch(/app\.asar$/);
  await app.press('Step 0 of 3', 'F10', 1, 'End', 'Step 3 of 3 done');
  await expect(app.pane('Result')).toContainText('21');
  await app.press('ArrowLeft', 2, 'ControlOrMeta+E');
  for (const [format, start] of [
    ['pdf', '%PDF-'],
    ['png', '\x89PNG'],
  ]) {
    await app.page.getByLabel('Format').selectOption({ label: format.toUpperCase() });
    await app.saveAs(`steps.${format}`, () => app.button('Save…').click());
    expect(readFileSync(app.at(`steps.${format}`), 'latin1').startsWith(start)).toBe(true);
  }
});

test('the release’s check passes the package as it is, and fails one whose interpreter is broken', async ({ idle }) => {
  const check = (folder, env) =>
    spawnSync(
      process.execPath,
      [path.join(ROOT, 'test/packages/draws-tree.mjs'), path.join(folder, 'stepladder-app'), ...ELECTRON_FLAGS],
      { encoding: 'utf8', env: { ...process.env, ...env } },
    );
  expect(check(PACKAGE)).toMatchObject({ status: 0, stdout: expect.stringContaining('drew a tree') });

  cpSync(PACKAGE, idle.at('broken'), { recursive: true });
  const archive = idle.at('broken/resources/app.asar');
  writeFileSync(archive, readFileSync(archive, 'latin1').replace('"worker.cjs"', '"absent.cjs"'), 'latin1');
  expect(check(idle.at('broken'), { PATIENCE_SECONDS: '15' })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('drew no tree: its window shows none'),
  });
});
