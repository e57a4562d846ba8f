import path from 'node:path';
import { app } from 'electron';

/** The files on this process's command line. Where Electron is given the app's folder, they follow it. */
export function namedFiles(): string[] {
  const { argv, defaultApp } = process;
  const folder = defaultApp ? argv.findIndex((word, index) => index > 0 && path.resolve(word) === app.getAppPath()) : 0;
  return argv
    .slice(Math.max(folder, defaultApp ? 1 : 0) + 1)
    .filter((word) => !word.startsWith('-'))
    .map((word) => path.resolve(word));
}
