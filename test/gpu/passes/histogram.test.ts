import { expect, test } from 'vitest';
import { addToHistogram } from '../../../src/reference/histogram.ts';
import { openTestGpu } from '../../support/gpu.ts';
import { patchOf, recipeOf } from '../../support/surfaces.ts';
import { cpu } from '../../support/backends.ts';

const gpu = await openTestGpu();

test('a bin holds its lower edge, and voids and outliers are left out', async () => {
  const patch = patchOf(8, 1, (i) => [-2.5, -2, -1, -0.5, NaN, 1.5, 2, 9][i]);
  for (const backend of [gpu, cpu]) {
    expect([
      ...(await backend.run('histogram', patch, { field: 'height', bins: { from: -2, to: 2, count: 4 } })),
    ]).toEqual([1, 2, 0, 1]);
  }
});

test('an odd map with more bins than a workgroup has lanes matches the CPU', async () => {
  const patch = patchOf(211, 157, (i, j) => ((i * j) % 103) + 0.5);
  const bins = { from: 0, to: 100, count: 100 };
  expect(await gpu.run('histogram', patch, { field: 'height', bins })).toEqual(
    await cpu.run('histogram', patch, { field: 'height', bins }),
  );
});

test.each(['height', 'b', 'a'])(
  'the %s field is counted over a whole batch, afresh each time',
  async (field) => {
    const patches = { source: 'generated', recipe: recipeOf(), first: 1, count: 3 };
    // Binning the GPU's own values, from 0 in steps of 1/16, leaves no rounding to disagree about.
    const bins = { from: 0, to: 4, count: 64 };
    const expected = new Uint32Array(bins.count);
    addToHistogram(expected, await gpu.run('samples', patches, { field }), bins);
    expect(await gpu.run('histogram', patches, { field, bins })).toEqual(expected);
  },
);
