// Builds, unless the last build is newer than all that goes into it.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';

const changed = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sources = ['shared', 'src-main', 'src-renderer', 'build', 'docs'].flatMap((folder) => [
  folder,
  ...readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)),
]);

// The notices are written last.
const built = changed('out/NOTICES.txt');
if ([...sources, 'package.json', 'package-lock.json', 'electron.config.ts'].some((file) => changed(file) >= built))
  execSync('npm run --silent build', { stdio: 'inherit' });
