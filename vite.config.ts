import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';

/** Every library is bundled, so each build carries the licences of those in it. */
const license = { fileName: 'licenses.md' };

const resolve = { alias: { debug: fileURLToPath(new URL('src/library/no-debug.cjs', import.meta.url)) } };

/** The explorer, as a static site that works from any folder. */
const site: UserConfig = {
  base: './',
  resolve,
  // Left to itself, the scan would take in the examples, which need a built library, and miss the workers.
  optimizeDeps: { entries: ['index.html', 'src/ui/**/*worker.ts'] },
  build: { outDir: 'dist/site', target: 'es2023', chunkSizeWarningLimit: 2000, license },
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
  resolve,
  plugins: [inlineIcon, viteSingleFile({ outputFileName: 'roughcast.html' })],
  build: { ...site.build, outDir: 'dist', emptyOutDir: false },
  worker: site.worker,
};

/** The command, and the library for Node. All but Dawn is bundled, so it installs small and starts fast. */
const node: UserConfig = {
  publicDir: false,
  ssr: { noExternal: true, external: ['webgpu'] },
  build: {
    ssr: true,
    outDir: 'dist/node',
    target: 'node20',
    license,
    rolldownOptions: { input: { roughcast: 'src/cli/roughcast.ts', index: 'src/node/index.ts' } },
  },
};

/** The library for browsers. */
const browser: UserConfig = {
  publicDir: false,
  resolve,
  build: {
    outDir: 'dist/browser',
    target: 'es2023',
    license,
    lib: { entry: { index: 'src/index.ts' }, formats: ['es'] },
  },
};

const BUILDS: Record<string, UserConfig> = { offline, node, browser };

export default defineConfig(({ mode }) => BUILDS[mode] ?? site);
