import { expect, test } from 'vitest';
import { expectAllScored, quickBench } from '../../support/bench.ts';
import { openTestGpu } from '../../support/gpu.ts';
import { splitsOn } from '../../support/twins.ts';

const gpu = await openTestGpu();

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

test('memory does not grow with the number of patches', async () => {
  const bytesAfter = async (batches) => {
    gpu.dispose();
    const patches = (batches * gpu.batchFacets) / 256 ** 2;
    await splitsOn(gpu, { size: 256, patches, roughness: '0.2:6:32' });
    return gpu.compute.buffers.bytes;
  };
  const few = await bytesAfter(4);
  expect(few).toBeGreaterThanOrEqual(4 * gpu.batchFacets);
  expect(await bytesAfter(12)).toBe(few);
});
