// The npm packages of the lock file.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, say, stop, succeeds } from './programs.js';

// The flags overrule a NODE_ENV or an npm setting that would leave out the tools.
const INSTALL = ['ci', '--include=dev', '--include=optional', '--no-audit', '--no-fund'];

function packagesIn(lockFile) {
  return JSON.parse(readFileSync(lockFile, 'utf8')).packages;
}

/** Compares versions and not dates, which every checkout changes. */
export function packagesAreCurrent(root = ROOT) {
  // npm writes this record last, so an interrupted install has none.
  const record = join(root, 'node_modules', '.package-lock.json');
  if (!existsSync(record)) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn(join(root, 'package-lock.json'))).every(([path, wanted]) => {
    if (path === '') return true;
    if (!installed[path]) return Boolean(wanted.optional);
    return installed[path].version === wanted.version && existsSync(join(root, path));
  });
}

function npm(args) {
  const script = process.env.npm_execpath;
  if (script?.endsWith('npm-cli.js')) return succeeds(process.execPath, [script, ...args]);
  return succeeds('npm', args, { shell: process.platform === 'win32' });
}

export function ensurePackages() {
  if (packagesAreCurrent()) return;
  say('Installing the npm packages.');
  if (!npm(INSTALL)) stop('The packages could not be installed.', `npm ${INSTALL.join(' ')}`);
}
