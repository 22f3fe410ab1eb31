import { expect, test } from 'vitest';
import { momentsFromSums, sumPowers } from '../../../src/physics/math/moments.ts';

function momentsOf(...heights) {
  const { moments, count } = sumPowers(Float64Array.from(heights));
  return momentsFromSums(moments, count);
}

test('moments are those of the population, about its mean, without the voids', () => {
  expect(momentsOf(1, 1, NaN, 1, 5)).toEqual({
    mean: 2,
    rms: Math.sqrt(3),
    skewness: expect.closeTo(2 / Math.sqrt(3), 13),
    kurtosis: expect.closeTo(7 / 3, 13),
  });
});

test('a flat surface has no skewness or kurtosis', () => {
  expect(momentsOf(0.1, 0.1, 0.1)).toMatchObject({ skewness: null, kurtosis: null });
});
