import { defineConfig } from 'vite';

/** The command line, with all that it needs bundled in, so that an installed copy has no dependencies. */
export default defineConfig({
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: {
    ssr: 'src-main/cli/index.ts',
    outDir: 'out/cli',
    target: 'node20',
    rolldownOptions: {
      checks: { bundlerTimings: false },
      output: {
        format: 'cjs',
        entryFileNames: 'stepladder.cjs',
        chunkFileNames: '[name].cjs',
        banner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : ''),
      },
    },
  },
});
