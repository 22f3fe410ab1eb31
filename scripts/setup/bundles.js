import { addWorkersLicenses, embedLicenses } from './licenses.js';
import { runTool } from './programs.js';

/** The modes of vite.config.ts. Vite's default, production, is the site. */
const MODES = ['production', 'offline', 'node', 'browser'];

export function buildBundles(args = []) {
  for (const mode of MODES) runTool('vite', ['build', '--mode', mode, ...args]);
  addWorkersLicenses();
  embedLicenses();
  runTool('typescript', ['--project', 'tsconfig.types.json']);
}
