import { skipAloud } from '../support/skip';
import { findChromium, findElectron } from './runtimes';

/** Finds the two runtimes once, and tells the test workers through the environment. */
export default async function setup() {
  const { binary, why } = findElectron();
  if (binary) process.env.TEST_ELECTRON = binary;
  else skipAloud('the Electron tests', why);
  process.env.TEST_CHROMIUM = JSON.stringify(await findChromium());
}
