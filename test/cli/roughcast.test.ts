// The built command, in a process of its own.
import { expect, test } from 'vitest';
import { expectRefusal, ON_GPU, runJson, spawnCommand } from '../support/cli.ts';
import { ascText, scratchFolder } from '../support/files.ts';
import { openTestGpu, TEST_ADAPTER } from '../support/gpu.ts';

const gpu = await openTestGpu();
const HILL = ascText([
  [1, 5, 2],
  [4, -1, 3],
]);

test('on the GPU it prints only JSON, and exits by itself', () => {
  const { status, stdout, stderr } = spawnCommand('simulate --size 64 --patches 2 --json', ON_GPU);
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ backend: { kind: 'gpu' }, sums: { patches: 2 } });
});

test('doctor finds the adapter, which passes its self-check, and names the largest size that it takes', () => {
  const { status, stdout } = spawnCommand('doctor', TEST_ADAPTER ? ['--adapter', TEST_ADAPTER] : []);
  expect([status, stdout]).toEqual([0, expect.stringContaining('self-check passed')]);
  const side = Number(/--size: (\d+)/.exec(stdout)[1]);
  expect(side ** 2).toBeLessThanOrEqual(gpu.mostFacets);
  expect(side === 16_384 || (2 * side) ** 2 > gpu.mostFacets).toBe(true);
});

test('a map on standard input gives what its file does', async () => {
  const { stdout } = spawnCommand('scatter --method kirchhoff - --wavelength 20 --json', [], { input: HILL });
  const file = scratchFolder({ 'hill.asc': HILL })('hill.asc');
  expect(JSON.parse(stdout)).toEqual(await runJson('scatter --method kirchhoff --wavelength 20', file));
});

test('a .prj beside the map is read', () => {
  const path = scratchFolder({ 'hill.asc': HILL, 'hill.prj': 'PROJCS["x",UNIT["foot",0.3048]]' });
  const { stdout } = spawnCommand('scatter --method kirchhoff hill.asc --wavelength 20 --json', [], {
    cwd: path(),
  });
  expect(JSON.parse(stdout).grid.dx).toBe(0.6096);
});

test('bad input ends it with one line and status 2', () => {
  expectRefusal(spawnCommand('simulate --size 100'), /--size/);
  expectRefusal(
    spawnCommand('scatter -', [], { input: HILL.slice(0, -3) }),
    /"standard input": it is cut short/,
  );
});

test.each(['simulate --size 64', 'doctor'])('%s takes an unknown adapter as bad input', (line) => {
  // A driver may print warnings of its own first.
  const { status, stderr } = spawnCommand(`${line} --adapter abacus`);
  expect(stderr).toMatch(/roughcast: --adapter "abacus" matches no adapter/);
  expect(status).toBe(2);
});

test('a message keeps the name of a file whose path is long', () => {
  expectRefusal(spawnCommand(`analyze ${'folder/'.repeat(30)}missing.asc`), /"folder\/.*\/missing\.asc"/);
});
