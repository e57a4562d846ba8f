// Makes `npm install --global` work from a git URL, and does nothing otherwise.
//
// npm clones the repository and runs `npm install` there, to fetch the tools that build it. But that inherits
// `--global`. So it fetches nothing, and puts a link to the clone where the package is about to be unpacked,
// which is left dangling when the clone is deleted.
import { execFileSync } from 'node:child_process';
import { lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import path from 'node:path';

const { npm_config_global: global, npm_config_location: location, npm_execpath: npm } = process.env;
const here = realpathSync('.');
const exists = (file) => lstatSync(file, { throwIfNoEntry: false });

if ((global === 'true' || location === 'global') && path.basename(here).startsWith('git-clone')) {
  const run = (...args) => execFileSync(process.execPath, [npm, ...args], { encoding: 'utf8' });
  if (!exists('node_modules')) run('ci', '--global=false', '--location=project', '--include=dev', '--ignore-scripts');

  const installed = path.join(run('root', '--global').trim(), JSON.parse(readFileSync('package.json', 'utf8')).name);
  if (exists(installed)?.isSymbolicLink() && realpathSync(installed) === here) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
}
