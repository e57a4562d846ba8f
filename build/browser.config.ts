import { defineConfig, mergeConfig, type Plugin } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';
import { contentPolicy, hashOf } from '../src-main/policy.ts';
import { renderer } from './renderer.ts';

/** Names the page, and gives it a policy that allows its own script and style, by hash, and nothing from anywhere else. */
const seal: Plugin = {
  name: 'seal',
  enforce: 'post',
  generateBundle: {
    order: 'post',
    handler(_options, bundle) {
      const page = bundle['index.html'];
      if (page?.type !== 'asset') throw new Error('The browser edition has no page.');
      const html = String(page.source);
      const inline = [...html.matchAll(/<(script|style)\b[^>]*>([^]*?)<\/\1>/g)];
      const hashes = (wanted: string): string =>
        inline.flatMap(([, tag, body]) => (tag === wanted ? hashOf(body!) : [])).join(' ');
      const policy = contentPolicy({
        // WebAssembly draws the PNG exports.
        script: `${hashes('script')} 'wasm-unsafe-eval'`,
        style: hashes('style'),
        font: 'data:',
        img: 'data:',
        worker: 'blob:',
      });
      delete bundle['index.html'];
      const source = html.replace(
        '<title>',
        () => `<meta http-equiv="Content-Security-Policy" content="${policy}" />\n    <title>`,
      );
      this.emitFile({ type: 'asset', fileName: 'stepladder.html', source });
    },
  },
};

export default defineConfig(mergeConfig(renderer('browser', 'out/browser'), { plugins: [viteSingleFile(), seal] }));
