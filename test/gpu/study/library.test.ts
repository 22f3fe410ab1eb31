// Whose device it is decides what the library may do with it.
import { readdirSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { openRoughcast } from '../../../src/node/index.ts';
import { openTestGpu, TEST_ADAPTER } from '../../support/gpu.ts';

const { device } = (await openTestGpu()).compute;
const SMALL = { size: 64, patches: 4, roughness: 1 };
const OWN = { backend: 'gpu', adapter: TEST_ADAPTER };

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

test("a caller's device needs no globals, and is left alive with none of our buffers", async () => {
  for (const name of ['GPUBufferUsage', 'GPUMapMode']) vi.stubGlobal(name, undefined);
  const made = vi.spyOn(GPUDevice.prototype, 'createBuffer');
  const freed = vi.spyOn(GPUBuffer.prototype, 'destroy');
  const first = await openRoughcast({ device });
  const result = await first.simulate(SMALL);
  await first.dispose();
  expect(new Set(made.mock.contexts)).toEqual(new Set([device]));
  expect(made.mock.results.filter(({ value }) => !freed.mock.contexts.includes(value))).toHaveLength(0);

  const second = await openRoughcast({ device });
  expect(await second.simulate(SMALL)).toEqual(result);
  await second.dispose();
});

test('a device of our own is replaced when lost, and destroyed by dispose', async () => {
  const made = vi.spyOn(GPUDevice.prototype, 'createBuffer');
  const roughcast = await openRoughcast(OWN);
  const result = await roughcast.simulate(SMALL);
  const lost = made.mock.contexts.at(-1);
  lost.destroy();
  expect(await roughcast.simulate(SMALL)).toEqual(result);
  const fresh = made.mock.contexts.at(-1);
  expect(fresh === lost).toBe(false);
  await roughcast.dispose();
  expect((await fresh.lost).reason).toBe('destroyed');
});

test('runs at the same time give what they give alone', async () => {
  const roughcast = await openRoughcast({ device });
  const { map } = await roughcast.generate({ size: 64 });
  const calls = [
    () => roughcast.simulate({ ...SMALL, hemisphere: true }),
    () => roughcast.generate({ size: 128, seed: 2 }),
    () => roughcast.scatter(map),
    () => roughcast.analyze(map),
  ];
  const alone = [];
  for (const call of calls) alone.push(await call());
  expect(await Promise.all(calls.map((call) => call()))).toEqual(alone);
  await roughcast.dispose();
});

test('dispose ends a run without opening another device, and later use is an error', async () => {
  const roughcast = await openRoughcast(OWN);
  const opened = vi.spyOn(GPUAdapter.prototype, 'requestDevice');
  const run = roughcast.simulate({ ...SMALL, patches: 1e7 }, { onProgress: roughcast.dispose });
  await expect(run).rejects.toThrow(/has been disposed/);
  await roughcast.dispose();
  await expect(roughcast.generate()).rejects.toThrow(/has been disposed/);
  expect(opened).not.toHaveBeenCalled();
});

test.skipIf(process.platform !== 'linux')(
  'opening and disposing again keeps no thread or descriptor',
  async () => {
    const held = async (times) => {
      for (let n = 0; n < times; n++) await (await openRoughcast(OWN)).dispose();
      return readdirSync('/proc/self/task').length + readdirSync('/proc/self/fd').length;
    };
    const before = await held(1);
    // Node may start or end a thread of its own meanwhile.
    expect((await held(10)) - before).toBeLessThan(10);
  },
);
