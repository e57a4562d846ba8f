import fc from 'fast-check';

/** `FUZZ_RUNS` and `FUZZ_SEED` make the property tests run long, or differently. */
fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 421), numRuns: Number(process.env.FUZZ_RUNS ?? 200) });
