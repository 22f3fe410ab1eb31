import { readFileSync } from 'node:fs';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';

/** The explorer, as a static site that works from any folder. */
const site: UserConfig = {
  base: './',
  build: { outDir: 'dist/site', target: 'es2023', chunkSizeWarningLimit: 2000 },
  // Workers are inlined, and Chromium starts no module worker for a page from disk.
  worker: { format: 'iife' },
};

const inlineIcon: Plugin = {
  name: 'inline-icon',
  transformIndexHtml: {
    order: 'pre',
    handler: (page) =>
      page.replace(
        '/favicon.svg',
        `data:image/svg+xml;base64,${readFileSync('public/favicon.svg', 'base64')}`,
      ),
  },
};

/** The explorer as one file, which works from disk. */
const offline: UserConfig = {
  publicDir: false,
  plugins: [inlineIcon, viteSingleFile({ outputFileName: 'roughcast.html' })],
  build: { ...site.build, outDir: 'dist', emptyOutDir: false },
  worker: site.worker,
};

/** The command. All but Dawn is bundled, so it installs small and starts fast. */
const node: UserConfig = {
  publicDir: false,
  ssr: { noExternal: true, external: ['webgpu'] },
  build: {
    ssr: true,
    outDir: 'dist/node',
    target: 'node20',
    rolldownOptions: { input: { roughcast: 'src/cli/roughcast.ts' } },
  },
};

const BUILDS: Record<string, UserConfig> = { offline, node };

export default defineConfig(({ mode }) => BUILDS[mode] ?? site);
