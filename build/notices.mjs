// Gathers the licences of all that the bundles hold into out/NOTICES.txt, and into the browser edition, which travels alone.
import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

/** Fonts go in as files and not as modules, so the bundler does not list them. */
const FONTS = ['dejavu-fonts-ttf', '@fontsource-variable/inter'];

const packages = new Map();
for (const bundle of ['main', 'worker', 'preload', 'renderer', 'cli', 'browser']) {
  const list = `out/${bundle}/licences.json`;
  for (const entry of JSON.parse(readFileSync(list, 'utf8'))) packages.set(entry.name, entry);
  rmSync(list);
}
for (const name of FONTS) {
  const { version, license } = JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8'));
  packages.set(name, {
    name,
    version,
    identifier: license,
    text: readFileSync(`node_modules/${name}/LICENSE`, 'utf8'),
  });
}

const sections = [...packages.values()]
  .sort((a, b) => a.name.localeCompare(b.name))
  .map(
    ({ name, version, identifier, text }) =>
      `${name} ${version} (${identifier})\n\n${text?.trim() ?? `Its source and licence are in the npm package ${name}.`}`,
  );
const notices = [
  `Stepladder\n\n${readFileSync('LICENSE', 'utf8').trim()}\n\nIt includes the following.`,
  ...sections,
].join(`\n\n${'='.repeat(80)}\n`);

writeFileSync('out/NOTICES.txt', `${notices}\n`);
appendFileSync('out/browser/stepladder.html', `<!--\n${notices.replace(/--(?=!?>)/g, '- -')}\n-->\n`);
