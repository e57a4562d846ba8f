import { skipAloud } from '../support/skip';
import { findChromium, findElectron, findFirefox, findWebKit } from './runtimes';

const ENGINES = { firefox: findFirefox, webkit: findWebKit };

/** Finds the runtimes once, and tells the test workers through the environment. */
export default async function setup({ projects }) {
  const { binary, why } = findElectron();
  if (binary) process.env.TEST_ELECTRON = binary;
  else skipAloud('the Electron tests', why);
  process.env.TEST_CHROMIUM = JSON.stringify(await findChromium());

  const engines = {};
  for (const { name } of projects.filter(({ name }) => name in ENGINES)) {
    const found = ENGINES[name]();
    if (found.why) skipAloud(`the tour in ${name}`, found.why);
    else engines[name] = found;
  }
  process.env.TEST_ENGINES = JSON.stringify(engines);
}
