import { expect, test } from 'vitest';
import { openTestGpu } from '../../support/gpu.ts';
import { largestDifference } from '../../support/numbers.ts';
import { patchOf, randomPatch, recipeOf } from '../../support/surfaces.ts';
import { cpu } from '../../support/backends.ts';

const gpu = await openTestGpu();
const NO_TERMS = { illumination: 'uniform', terms: [] };

test('the sums and peak of a patch worked by hand', async () => {
  const [sums] = await gpu.run(
    'sums',
    patchOf(4, 1, (i) => [1, NaN, -3, 2][i]),
    NO_TERMS,
  );
  expect(sums).toMatchObject({ moments: [0, 14, -18, 98], peak: 3 });
});

test.each([
  ['an odd map with voids', randomPatch(301, 199, 11)],
  ['a batch of patches', { source: 'generated', recipe: recipeOf({ nx: 256, ny: 128 }), first: 1, count: 3 }],
])('the moments of %s match the CPU', async (_, patches) => {
  const [own, expected] = [
    await gpu.run('sums', patches, NO_TERMS),
    await cpu.run('sums', patches, NO_TERMS),
  ];
  expect(own).toHaveLength(expected.length);
  expected.forEach(({ moments, peak }, n) => {
    // Odd powers cancel, so errors are measured against the even power above.
    const scaled = (sums) => sums.map((sum, power) => sum / moments[power | 1]);
    expect(largestDifference(scaled(own[n].moments), scaled(moments))).toBeLessThan(1e-5);
    expect(Math.abs(own[n].peak - peak)).toBeLessThan(1e-4);
  });
});
