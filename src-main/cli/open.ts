import { spawn, spawnSync } from 'node:child_process';
import { accessSync, constants, existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { causeOf } from '../file-errors';
import { Failure } from './failure';

const ROOT = path.resolve(__dirname, '../..');
const BROWSER_EDITION = path.join(ROOT, 'out/browser/stepladder.html');
const DOWNLOAD_TIMEOUT_MS = 180_000;

const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Electron's binary, which its package downloads on first use. That runs apart, so that a failure prints nothing. */
function findElectron(): string | null {
  try {
    const entry = createRequire(path.join(ROOT, 'package.json')).resolve('electron');
    const script = 'console.log(require(process.argv[1]))';
    const { stdout } = spawnSync(process.execPath, ['-e', script, entry], {
      encoding: 'utf8',
      timeout: DOWNLOAD_TIMEOUT_MS,
    });
    const binary = stdout.trim().split('\n').at(-1) ?? '';
    return existsSync(binary) ? binary : null;
  } catch {
    return null;
  }
}

function openBrowserEdition(why: string, file: string | undefined): Promise<number> {
  const then = file ? ` Drop ${file} on it.` : '';
  if (!hasDisplay()) {
    console.log(`${why} Open the browser edition:${then}\n${BROWSER_EDITION}`);
    return Promise.resolve(0);
  }
  console.log(`${why} Opening the browser edition, ${BROWSER_EDITION}${then && `.${then}`}`);
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open';
  // If there is no opener, the path above is all that can be offered.
  return new Promise((resolve) =>
    spawn(opener, [BROWSER_EDITION], { detached: true, stdio: 'ignore' })
      .once('error', () => resolve(0))
      .once('spawn', () => resolve(0))
      .unref(),
  );
}

export async function open(file?: string): Promise<number> {
  try {
    if (file !== undefined) accessSync(file, constants.R_OK);
  } catch (error) {
    throw new Failure(`${file}:1:1: This file cannot be read: ${causeOf(error)}.`);
  }
  const electron = findElectron();
  if (!electron) return openBrowserEdition('Electron’s binary is not available here.', file);
  if (!hasDisplay()) return openBrowserEdition('There is no display for the desktop app.', file);
  // Chromium's sandbox cannot start as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const child = spawn(electron, [...flags, ROOT, ...(file === undefined ? [] : [path.resolve(file)])], {
    stdio: 'inherit',
  });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => child.kill(signal));
  return new Promise((resolve) => {
    child.once('error', () => resolve(openBrowserEdition('Electron could not be started.', file)));
    // 127 is a missing system library, and SIGTRAP a sandbox that the system does not allow.
    child.once('exit', (status, signal) =>
      resolve(
        status === 127 || signal === 'SIGTRAP'
          ? openBrowserEdition('Electron could not be started.', file)
          : (status ?? 0),
      ),
    );
  });
}
