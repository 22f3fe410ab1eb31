import { expect, onTestFinished, test, vi } from 'vitest';
import { expectAllScored, expectScored, quickBench } from '../support/bench.ts';
import { openTestGpu } from '../support/gpu.ts';
import { simulateOn } from '../support/twins.ts';

const gpu = await openTestGpu();
// A device of its own, since compiled shaders are kept.
const faulty = await openTestGpu();

test('a run scores the ceilings and each kernel, in the units that it names', async () => {
  const { rows, ceilings, warnings, backend } = await quickBench(gpu, {
    kernels: 'noise,phase-sum-32',
    sizes: 128,
  });
  expect(backend).toEqual(gpu.info);
  expect([...new Set(rows.map(({ kernel, unit }) => `${kernel} ${unit}`))]).toEqual([
    'copy GB/s',
    'multiply-add Gop/s',
    'noise Mfacet/s',
    'phase-sum-32 Mterm/s',
  ]);
  expectAllScored({ rows, warnings });

  const uneven = rows.find(({ variant }) => variant === 'uneven');
  const shares = [uneven.operationsPerFacet / ceilings.arithmetic, uneven.bytesPerFacet / ceilings.bandwidth];
  expect(uneven.ceilingShare).toBeCloseTo(((1e6 * uneven.median) / 32) * Math.max(...shares), 9);

  // A ceiling's check is of the sum over its chains, so a scored row ran as many as it says.
  const chains = rows
    .filter(({ kernel }) => kernel === 'multiply-add')
    .map(({ variant }) => parseInt(variant));
  expect(Math.min(...chains)).toBeGreaterThanOrEqual(8);
  expect(Math.max(...chains)).toBeGreaterThanOrEqual(16);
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

test('memory does not grow with the number of patches', async () => {
  const bytesAfter = async (batches) => {
    gpu.dispose();
    const patches = (batches * gpu.batchFacets) / 256 ** 2;
    await simulateOn(gpu, { size: 256, patches, roughness: '0.2:6:32' });
    return gpu.compute.buffers.bytes;
  };
  const few = await bytesAfter(4);
  expect(few).toBeGreaterThanOrEqual(4 * gpu.batchFacets);
  expect(await bytesAfter(12)).toBe(few);
});
