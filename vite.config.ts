import { defineConfig, type UserConfig } from 'vite';

/** The explorer, as a static site that works from any folder. */
const site: UserConfig = {
  base: './',
  build: { outDir: 'dist/site', target: 'es2023', chunkSizeWarningLimit: 1500 },
  worker: { format: 'es' },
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

export default defineConfig(({ mode }) => (mode === 'node' ? node : site));
