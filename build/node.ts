import type { UserConfig } from 'vite';

/**
 * Bundles for Node with all that they need inside, so that an installed copy has no dependencies.
 * Libraries are taken in their browser builds, since their Node builds read data files from beside themselves.
 */
export function forNode(input: Record<string, string>, target: string): UserConfig {
  return {
    logLevel: 'warn',
    ssr: { noExternal: true, resolve: { conditions: ['browser', 'module'] } },
    build: {
      target,
      license: { fileName: 'licences.json' },
      rolldownOptions: {
        input,
        checks: { bundlerTimings: false },
        // V8 folds a `const` into the code that uses it, but must read a `var` each time.
        output: { format: 'cjs', topLevelVar: false, entryFileNames: '[name].cjs', chunkFileNames: '[name].cjs' },
      },
    },
  };
}
