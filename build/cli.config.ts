import { defineConfig, mergeConfig } from 'vite';
import { forNode } from './node.ts';

export default defineConfig(
  mergeConfig(forNode({ stepladder: 'src-main/cli/index.ts' }, 'node20'), { build: { ssr: true, outDir: 'out/cli' } }),
);
