import { expect, test } from 'vitest';
import { measureHistograms, TAIL_BINS } from '../../src/study/figures/field-histograms.ts';
import { recipeOf } from '../support/surfaces.ts';
import { cpu } from '../support/backends.ts';

test('measured densities and kurtosis agree with theory within their own errors', async () => {
  const wanted = [
    ['b', { from: 0, to: 3, count: 6 }],
    ['height', { from: 0, to: 3, count: 6 }],
  ];
  const tails = [(b) => Math.exp(-(b * b) / 2), (h) => Math.exp(-Math.SQRT2 * h) / 2];
  let result;
  for await (result of measureHistograms(
    cpu,
    { source: 'generated', recipe: recipeOf(), first: 0, count: 70 },
    wanted,
  ));
  expect(result.patches).toBe(70);
  result.densities.forEach((points, n) => {
    for (const { at, value, error } of points) {
      expect(Math.abs(value - (tails[n](at - 0.25) - tails[n](at + 0.25)) / 0.5)).toBeLessThan(4 * error);
      expect(error).toBeLessThan(value / 10);
    }
  });
  expect(Math.abs(result.kurtosis.value - 6)).toBeLessThan(4 * result.kurtosis.error);
});

test('the errors do not depend on how many patches a back end takes at once', async () => {
  const patches = { source: 'generated', recipe: recipeOf(), first: 0, count: 128 };
  const errors = [];
  for (const batchFacets of [1, 2 ** 20]) {
    let result;
    for await (result of measureHistograms({ batchFacets, run: cpu.run.bind(cpu) }, patches, TAIL_BINS));
    errors.push(result.kurtosis.error);
  }
  expect(errors[0]).toBeCloseTo(errors[1], 10);
});
