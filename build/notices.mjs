// Gathers the licences of all that the bundles hold into out/NOTICES.txt, and into the browser edition, which travels alone.
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

/** Fonts go in as files and not as modules, so the bundler does not list them. */
const FONTS = ['dejavu-fonts-ttf', '@fontsource-variable/inter'];

const OURS = readFileSync('LICENSE', 'utf8').trim();
const MIT_TERMS = OURS.slice(OURS.indexOf('Permission is hereby granted'));

const manifestOf = (name) => JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8'));

/** The notice of a package that names its licence but has no file for it. */
function noticeFor(name, identifier) {
  const { author, repository } = manifestOf(name);
  const readme = readdirSync(`node_modules/${name}`).find((file) => /^readme/i.test(file));
  const stated = readme && /^Copyright .*/m.exec(readFileSync(`node_modules/${name}/${readme}`, 'utf8'))?.[0];
  const terms = {
    MIT: `${stated ?? `Copyright (c) ${author?.name ?? author}`}\n\n${MIT_TERMS}`,
    'MPL-2.0': `Used unchanged, under the licence at https://mozilla.org/MPL/2.0/. Its source: ${repository?.url ?? repository}`,
  }[identifier];
  if (!terms) throw new Error(`${name} has no licence file, and there is no notice for ${identifier}.`);
  return terms;
}

const packages = new Map();
for (const bundle of ['main', 'worker', 'preload', 'renderer', 'cli', 'browser']) {
  const list = `out/${bundle}/licences.json`;
  for (const entry of JSON.parse(readFileSync(list, 'utf8'))) packages.set(entry.name, entry);
  rmSync(list);
}
for (const name of FONTS) {
  const { version, license } = manifestOf(name);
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
      `${name} ${version} (${identifier})\n\n${text?.trim() ?? noticeFor(name, identifier)}`,
  );
const notices = [`Stepladder\n\n${OURS}\n\nIt includes the following.`, ...sections].join(`\n\n${'='.repeat(80)}\n`);

writeFileSync('out/NOTICES.txt', `${notices}\n`);
appendFileSync('out/browser/stepladder.html', `<!--\n${notices.replace(/--(?=!?>)/g, '- -')}\n-->\n`);
