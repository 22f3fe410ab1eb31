// What the checks have in common.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { ROOT } from '../scripts/setup/programs.js';

/** ROUGHCAST_COMMAND names another build, for use while dist/ is being rebuilt. */
export const COMMAND = process.env.ROUGHCAST_COMMAND ?? join(ROOT, 'dist', 'node', 'roughcast.js');

export function sharedPath(...parts) {
  return join(ROOT, '..', 'shared', ...parts);
}

export function reference(name) {
  return JSON.parse(readFileSync(sharedPath('reference', `${name}.json`), 'utf8'));
}

/** The JSON that the built command prints. */
export function roughcast(...args) {
  const command = [COMMAND, ...args.map(String), '--json'];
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

/** Each check is { name, limit, error }, and error() must give a number under the limit. Sets the exit status. */
export async function runChecks(checks) {
  let failed = 0;
  for (const check of checks) {
    try {
      const start = Date.now();
      const error = await check.error();
      if (!(error < check.limit)) throw new Error(`off by ${error}, and the limit is ${check.limit}`);
      console.log(
        `ok      ${check.name}: off by ${error.toExponential(1)} (${Math.round((Date.now() - start) / 1000)} s)`,
      );
    } catch (error) {
      console.log(`FAILED  ${check.name}: ${error.message}`);
      failed++;
    }
  }
  console.log(`${checks.length - failed} passed, ${failed} failed`);
  process.exitCode = failed > 0 ? 1 : 0;
}
