import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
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
