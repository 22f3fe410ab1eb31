// A command line is text that is split at spaces, and then any arguments to be taken whole, such as paths.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { parseArguments } from '../../src/cli/arguments.ts';
import { COMMANDS } from '../../src/cli/commands.ts';
import { main } from '../../src/cli/main.ts';
import { TEST_ADAPTER } from './gpu.ts';

export const BUILT_COMMAND = fileURLToPath(new URL('../../dist/node/roughcast.js', import.meta.url));
export const ON_GPU = ['--backend', 'gpu', ...(TEST_ADAPTER ? ['--adapter', TEST_ADAPTER] : [])];

const words = (line) => line.split(' ').filter(Boolean);

/** Runs the command in this process. */
export async function run(line, ...more) {
  let [stdout, stderr] = ['', ''];
  const terminal = { print: (text) => (stdout += text), complain: (text) => (stderr += text) };
  const status = await main([...words(line), ...more], terminal);
  return { status, stdout, stderr };
}

export async function runJson(line, ...more) {
  const { status, stdout, stderr } = await run(line, ...more, '--json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** The JSON and the table of one run. */
export async function runOnce(line) {
  const [name, ...args] = words(line);
  const { command } = await COMMANDS.get(name).load();
  const { flags, operands } = parseArguments(name, command, args);
  const { report, table } = await command.run(flags, operands);
  return { report: JSON.parse(JSON.stringify(report)), table: table() };
}

/** Runs the built command in a process of its own. `options` are those of spawnSync. */
export function spawnCommand(line, more = [], options = {}) {
  return spawnSync(process.execPath, [BUILT_COMMAND, ...words(line), ...more], {
    encoding: 'utf8',
    ...options,
  });
}

/** Bad input gets status 2 and one line, which matches `message`. */
export function expectRefusal({ status, stdout, stderr }, message) {
  expect(stderr).toMatch(/^roughcast: [^\n]+\n$/);
  expect(stderr).toMatch(message);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
}

/** A report's `parameters` as flags. */
export function flagsFrom(parameters) {
  return Object.entries(parameters).flatMap(([name, value]) => {
    const flag = `--${name.replaceAll(/[A-Z]/g, '-$&').toLowerCase()}`;
    if (typeof value === 'boolean') return value ? [flag] : [];
    return [flag, String(value)];
  });
}
