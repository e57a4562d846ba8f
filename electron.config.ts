import { defineConfig } from 'electron-vite';
import { renderer } from './build/renderer.ts';

/** CommonJS for Node 18, which suits every Electron from 25 on. A sandboxed preload must be CommonJS in any case. */
const forNode = (input: Record<string, string>) => ({
  logLevel: 'warn' as const,
  build: {
    target: 'node18',
    externalizeDeps: false,
    rolldownOptions: {
      input,
      checks: { bundlerTimings: false },
      output: { format: 'cjs' as const, entryFileNames: '[name].cjs', chunkFileNames: '[name].cjs' },
    },
  },
});

export default defineConfig({
  main: forNode({ index: 'src-main/index.ts', worker: 'src-main/worker.ts' }),
  preload: forNode({ preload: 'src-main/preload.ts' }),
  renderer: renderer('desktop', 'out/renderer'),
});
