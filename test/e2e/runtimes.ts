import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { brotliDecompressSync } from 'node:zlib';

export const ROOT = path.resolve(import.meta.dirname, '../..');

/** Chromium's sandbox cannot start as root. */
export const ELECTRON_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/** The path of Electron's binary, or why it cannot be run. */
export function findElectron() {
  const { stdout } = spawnSync(process.execPath, ['-p', 'require("electron")'], {
    cwd: ROOT,
    encoding: 'utf8',
    timeout: 180_000,
  });
  const binary = stdout.trim().split('\n').at(-1);
  if (!existsSync(binary)) return { why: 'Electron’s binary is not available' };
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return { why: 'there is no display (try xvfb-run)' };
  return { binary };
}

/** Launch options for a Chromium: `CHROMIUM_PATH`, or on Linux the one that npm installs, or else Google Chrome. */
export async function findChromium() {
  if (process.env.CHROMIUM_PATH) return { executablePath: process.env.CHROMIUM_PATH };
  if (process.platform !== 'linux' || process.arch !== 'x64') return { channel: 'chrome' };
  const { default: chromium } = await import('@sparticuz/chromium');
  const executablePath = await chromium.executablePath();
  // A bare machine lacks fonts and NSS. The package carries both, but sets them up only on AWS Lambda.
  const fonts = existsSync('/etc/fonts') ? {} : { FONTCONFIG_PATH: path.join(tmpdir(), 'fonts') };
  if (spawnSync(executablePath, ['--version']).status === 0) return { executablePath, env: fonts };
  const folder = path.join(ROOT, 'node_modules/.cache/chromium-libraries');
  const archive = createRequire(import.meta.url)
    .resolve('@sparticuz/chromium')
    .replace(/build[/\\].*$/, 'bin/al2023.tar.br');
  mkdirSync(folder, { recursive: true });
  spawnSync('tar', ['-xC', folder], { input: brotliDecompressSync(readFileSync(archive)) });
  return { executablePath, env: { ...fonts, LD_LIBRARY_PATH: path.join(folder, 'lib') } };
}
