// npm run manual: writes the reference pages that are made from the code.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'vite';
import { ROOT } from './setup/programs.js';

// Commands load on demand, and vite's runnerImport would have closed by then.
const vite = await createServer({
  root: ROOT,
  configFile: false,
  server: { middlewareMode: true, ws: false },
  optimizeDeps: { noDiscovery: true },
});
try {
  const { MADE_PAGES } = await vite.ssrLoadModule('/scripts/manual/pages.js');
  for (const [path, make] of Object.entries(MADE_PAGES)) writeFileSync(join(ROOT, path), await make());
} finally {
  await vite.close();
}
