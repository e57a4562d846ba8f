import { defineConfig, mergeConfig, type Plugin } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';
import { renderer } from './renderer.ts';
import { singlePage } from './single-page.ts';

/** Gives the page its last form and its name, once everything is inside it. */
const seal: Plugin = {
  name: 'seal',
  enforce: 'post',
  generateBundle: {
    order: 'post',
    handler(_options, bundle) {
      const page = bundle['index.html'];
      if (page?.type !== 'asset') throw new Error('The browser edition has no page.');
      delete bundle['index.html'];
      this.emitFile({ type: 'asset', fileName: 'stepladder.html', source: singlePage(String(page.source)) });
    },
  },
};

export default defineConfig(mergeConfig(renderer('browser', 'out/browser'), { plugins: [viteSingleFile(), seal] }));
