/** Says aloud that some tests cannot run here. With `STEPLADDER_NO_SKIPS` set, as it is in CI, that is a failure. */
export function skipAloud(what, why) {
  if (process.env.STEPLADDER_NO_SKIPS) throw new Error(`${what} may not be skipped, but ${why}.`);
  process.stderr.write(`\nSKIPPED: ${what}, because ${why}.\n\n`);
}
