// A scratch folder with a shell in which `roughcast`, `npx roughcast` and GNU `parallel` all work.
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { stop } from '../scripts/setup/programs.js';
import { systemInstallCommand, trySystemInstall } from '../scripts/setup/system-packages.js';
import { COMMAND } from './support.js';

// moreutils has another program of that name.
const hasParallel = () => /GNU/.test(spawnSync('parallel', ['--version'], { encoding: 'utf8' }).stdout);
if (!hasParallel()) trySystemInstall(['parallel']);
if (!hasParallel()) stop('There is no GNU parallel.', systemInstallCommand(['parallel']));

const SCRATCH = mkdtempSync(join(tmpdir(), 'roughcast-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

export function scratchShell() {
  const folder = mkdtempSync(join(SCRATCH, 'shell-'));
  const bin = join(folder, 'node_modules', '.bin');
  mkdirSync(bin, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{}');
  writeFileSync(join(bin, 'roughcast'), `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`, {
    mode: 0o755,
  });
  // Offline, so that npx can never fetch someone else's package of this name.
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH, npm_config_offline: 'true' };
  const bash = (script) => ['-e', '-o', 'pipefail', '-c', script];
  return {
    /** What the script prints. It must succeed. */
    run(script, variables = {}) {
      const options = { cwd: folder, env: { ...env, ...variables }, encoding: 'utf8', maxBuffer: 2 ** 28 };
      const { status, stdout, stderr } = spawnSync('bash', bash(script), options);
      if (status !== 0) throw new Error(`status ${status}: ${stderr.trim()}`);
      return stdout;
    },
    /** Starts a script in a process group of its own, whose id is the child's. */
    start: (script) =>
      spawn('bash', bash(script), { cwd: folder, env, detached: true, stdio: ['ignore', 'pipe', 'inherit'] }),
  };
}
