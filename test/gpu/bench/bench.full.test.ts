import { expect, test } from 'vitest';
import { LAVAPIPE, SOFTWARE } from '../../../src/gpu/runtime/tuning.ts';
import { expectAllScored, quickBench } from '../../support/bench.ts';
import { openTestGpu } from '../../support/gpu.ts';
import { splitsOn } from '../../support/backends.ts';
import { tiered } from '../../support/tiers.ts';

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

test.each(
  tiered(
    [['power-law', 'separate', SOFTWARE, { anisotropy: 2, direction: 30 }]],
    [
      ['gaussian', 'fused', LAVAPIPE],
      ['power-law', 'fused', LAVAPIPE],
    ],
  ),
)(
  'a 4096² ensemble with a %s spectrum and %s passes stays under 512 MiB',
  async (spectrum, _, tuning, grain) => {
    gpu.compute.tuning = tuning;
    gpu.dispose();
    await splitsOn(gpu, { size: 4096, patches: 3, spectrum, roughness: '0.2:6:32', ...grain });
    const mebibytes = gpu.compute.buffers.bytes / 2 ** 20;
    // The heights alone take 64.
    expect(mebibytes).toBeGreaterThanOrEqual(64);
    expect(mebibytes).toBeLessThan(512);
  },
);
