// node test/packages/draws-tree.mjs APP [FLAGS]
// Starts a packaged app just as it is shipped, on any system, and fails unless it draws a tree for a file.
// The fuses shut Node's inspector, so the window is watched through Chromium's own debugging port.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';

const [binary, ...flags] = process.argv.slice(2);
const deadline = Date.now() + 1000 * Number(process.env.PATIENCE_SECONDS ?? 120);
const folder = mkdtempSync(path.join(tmpdir(), 'stepladder-'));
const program = path.join(folder, 'product.arith');
writeFileSync(program, '6 * 7');

const app = spawn(path.resolve(binary), [...flags, '--remote-debugging-port=0', `--user-data-dir=${folder}`, program], {
  stdio: 'inherit',
});
let ending = null;
const ended = once(app, 'exit').then(
  ([status, signal]) => (ending = `it ended with ${signal ?? status}`),
  (error) => (ending = error.message),
);

/** Runs in the window. Only a run of the program, which takes one step, can have made this. */
const isDrawn = () =>
  document.querySelector('[role=status]')?.textContent.includes('Step 0 of 1') &&
  [...document.querySelectorAll('[role=treeitem]')].some((node) => node.getBoundingClientRect().width > 0);

let browser;
async function look() {
  // Windows' portable app passes on no output, so the port is read from the file that Chromium writes.
  const [port, address] = readFileSync(path.join(folder, 'DevToolsActivePort'), 'utf8').split(/\r?\n/);
  browser ??= await puppeteer.connect({
    browserWSEndpoint: `ws://127.0.0.1:${port}${address}`,
    protocolTimeout: 30_000,
  });
  // Puppeteer's own pages need a recent Chromium. The bare protocol is the same in every Electron.
  const root = await browser.target().createCDPSession();
  const page = (await root.send('Target.getTargets')).targetInfos.find(({ type }) => type === 'page');
  if (!page) return 'it has no window';
  const session = await root.connection().createSession(page);
  const { result } = await session.send('Runtime.evaluate', { expression: `(${isDrawn})()` });
  return result.value === true ? null : 'its window shows none';
}

let fault;
do {
  await setTimeout(250);
  fault = ending ?? (await look().catch((error) => error.message));
} while (fault && !ending && Date.now() < deadline);

// A launcher may stand between this and the app, so the app is asked to quit before anything is killed.
await browser?.close().catch(() => {});
await Promise.race([ended, setTimeout(10_000, null, { ref: false })]);
app.kill('SIGKILL');
rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
if (fault) console.error(`${binary} drew no tree: ${fault}.`);
else console.log(`${binary} drew a tree.`);
process.exit(fault ? 1 : 0);
