import path from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import type { UserConfig } from 'vite';

/** Arcsecond asks for `util` only where there is no TextEncoder. */
const BUNDLING = { external: ['util'], checks: { bundlerTimings: false } };

/** The oldest engines that have all that the window uses. Syntax is lowered, and styles are prefixed, to suit them. */
const ENGINES = { desktop: 'chrome114', browser: ['chrome114', 'firefox128', 'safari17'] };

/** The one renderer, built round either of its two hosts. */
export function renderer(host: 'desktop' | 'browser', outDir: string): UserConfig {
  const root = path.resolve('src-renderer');
  return {
    root,
    base: './',
    logLevel: 'warn',
    plugins: [svelte({ configFile: false })],
    worker: { rolldownOptions: BUNDLING },
    resolve: { alias: { '#host': path.join(root, `hosts/${host}.ts`) } },
    build: {
      outDir: path.resolve(outDir),
      emptyOutDir: true,
      assetsDir: '',
      target: ENGINES[host],
      minify: true,
      license: { fileName: 'licences.json' },
      modulePreload: false,
      chunkSizeWarningLimit: Infinity,
      reportCompressedSize: false,
      rolldownOptions: { input: path.join(root, 'index.html'), ...BUNDLING },
    },
  };
}
