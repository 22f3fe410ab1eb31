// What the checks against ../shared have in common.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { ROOT } from '../scripts/setup/programs.js';

export function sharedPath(...parts) {
  return join(ROOT, '..', 'shared', ...parts);
}

export function reference(name) {
  return JSON.parse(readFileSync(sharedPath('reference', `${name}.json`), 'utf8'));
}

/** The JSON that the built command prints. */
export function roughcast(...args) {
  const command = [join(ROOT, 'dist', 'node', 'roughcast.js'), ...args.map(String), '--json'];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`roughcast ended with status ${status}: ${stderr.trim()}`);
  return JSON.parse(stdout);
}

/** A module of src/, for values that no command prints. */
export async function source(path) {
  return (await runnerImport(join(ROOT, 'src', path))).module;
}

export function relativeError(actual, expected) {
  if (actual === expected) return 0;
  return typeof actual === 'number' ? Math.abs(actual / expected - 1) : NaN;
}
