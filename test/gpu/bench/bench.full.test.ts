import { expect, onTestFinished, test, vi } from 'vitest';
import { KERNEL_NAMES } from '../../../src/bench/results.ts';
import { LAVAPIPE, SOFTWARE } from '../../../src/gpu/runtime/tuning.ts';
import { expectAllScored, expectScored, quickBench } from '../../support/bench.ts';
import { openOwnGpu, openTestGpu } from '../../support/gpu.ts';
import { splitsOn } from '../../support/twins.ts';

const gpu = await openTestGpu();
// A device of its own, since compiled shaders are kept.
const faulty = await openOwnGpu();

test('every kernel gets a score', async () => {
  const { rows, warnings } = await quickBench(gpu);
  expect([...new Set(rows.map(({ kernel }) => kernel))]).toEqual(['copy', 'multiply-add', ...KERNEL_NAMES]);
  expectAllScored({ rows, warnings });
});

test('a sign flipped in a real shader leaves its pass and its study without a score', async () => {
  const { device } = faulty.compute;
  const compile = device.createShaderModule.bind(device);
  const spy = vi.spyOn(device, 'createShaderModule').mockImplementation(({ label, code }) =>
    compile({
      label,
      code: label.startsWith('mirror-sum') ? code.replaceAll('= -sums[', '= sums[') : code,
    }),
  );
  onTestFinished(() => spy.mockRestore());

  const { rows, warnings } = await quickBench(faulty, { kernels: 'noise,phase-sum,ensemble', sizes: 128 });
  const broken = rows.filter(({ kernel }) => kernel === 'phase-sum' || kernel === 'ensemble');
  const noScore = { median: null, min: null, max: null, ceilingShare: null, cpuRatio: null };
  expect(broken).toMatchObject([noScore, noScore, noScore]);
  expect(warnings).toEqual(
    broken.map(({ kernel }) => ({ code: 'wrong-result', message: expect.stringContaining(kernel) })),
  );
  expectScored(rows.find(({ kernel }) => kernel === 'noise'));
});

test.each([
  ['gaussian', 'fused', LAVAPIPE],
  ['power-law', 'fused', LAVAPIPE],
  ['power-law', 'separate', SOFTWARE],
])('a 4096² ensemble with a %s spectrum and %s passes stays under 512 MiB', async (spectrum, _, tuning) => {
  gpu.compute.tuning = tuning;
  gpu.dispose();
  await splitsOn(gpu, { size: 4096, patches: 3, spectrum, roughness: '0.2:6:32' });
  const mebibytes = gpu.compute.buffers.bytes / 2 ** 20;
  // The heights alone take 64.
  expect(mebibytes).toBeGreaterThanOrEqual(64);
  expect(mebibytes).toBeLessThan(512);
});
