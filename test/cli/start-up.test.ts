import { readdirSync, readFileSync, writeSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { dawnWarnings, holdingWarnings } from '../../src/node/dawn-log.ts';
import { ON_GPU, spawnCommand } from '../support/cli.ts';
import { ascText, scratchFolder } from '../support/files.ts';

const IO = new URL('../../src/io/', import.meta.url);
const READERS = readdirSync(IO, { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .flatMap(
    (name) => readFileSync(new URL(name, IO), 'utf8').match(/(?<=export (async )?function )read\w+/g) ?? [],
  );

/** V8's coverage lists every script that a process loaded. */
function loadedBy(line, ...more) {
  const path = scratchFolder();
  const { status, stderr } = spawnCommand(line, more, { env: { ...process.env, NODE_V8_COVERAGE: path() } });
  expect(status, stderr).toBe(0);
  const scripts = readdirSync(path())
    .flatMap((name) => JSON.parse(readFileSync(path(name), 'utf8')).result)
    .filter(({ url }) => url.startsWith('file:'));
  const functions = new Set(
    scripts.flatMap((script) => script.functions.map(({ functionName }) => functionName)),
  );
  return {
    dawn: scripts.some(({ url }) => url.includes('/node_modules/webgpu/')),
    readers: READERS.filter((name) => functions.has(name)),
  };
}

test('theory loads neither Dawn nor any file reader, as commands that need them do', () => {
  expect(loadedBy('theory')).toEqual({ dawn: false, readers: [] });

  const hill = ascText([
    [1, 5, 2],
    [4, -1, 3],
  ]);
  const { dawn, readers } = loadedBy(
    'scatter',
    scratchFolder({ 'hill.asc': hill })('hill.asc'),
    '--method',
    'kirchhoff',
    ...ON_GPU,
  );
  expect(dawn).toBe(true);
  expect(readers).toContain('readHeightMap');
});

test.runIf(process.platform === 'linux')("Dawn's warnings stay off stderr", () => {
  const { status, stderr } = spawnCommand('generate --size 256 --out', [scratchFolder()('a.npy'), ...ON_GPU]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

test.runIf(process.platform === 'linux')('what else is written while Dawn starts gets through', () => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValueOnce(true);
  holdingWarnings(() => writeSync(2, 'Warning: slow\n    at start\n\nError: broken\n'));
  expect(write).toHaveBeenCalledExactlyOnceWith('Error: broken\n');
  expect(dawnWarnings).toContain('slow');
  write.mockRestore();
});
