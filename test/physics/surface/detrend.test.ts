import { expect, test } from 'vitest';
import { detrend } from '../../../src/physics/surface/detrend.ts';
import { largestDifference } from '../../support/numbers.ts';
import { patchOf, randomPatch } from '../../support/surfaces.ts';

const TERMS = [() => 1, (i) => i, (_, j) => j, (i) => i * i, (i, j) => i * j, (_, j) => j * j];
const withoutVoids = (heights) => heights.filter((height) => !Number.isNaN(height));

test.each([
  ['mean', 1],
  ['plane', 3],
  ['quadratic', 6],
])('%s is the least-squares fit of just its own terms, over the valid samples', (kind, termCount) => {
  const patch = randomPatch(13, 9, 5);
  const residual = detrend(patch, kind);
  const isOrthogonal = TERMS.map((term) => {
    const products = patchOf(13, 9, (i, j) => term(i, j) * residual[13 * j + i]).heights;
    return Math.abs(withoutVoids(products).reduce((sum, value) => sum + value)) < 1e-10;
  });
  expect(isOrthogonal).toEqual(TERMS.map((_, n) => n < termCount));
  expect([...residual].map(Number.isNaN)).toEqual([...patch.heights].map(Number.isNaN));
});

test('none changes nothing, and no kind changes its input', () => {
  const patch = randomPatch(5, 4);
  detrend(patch, 'quadratic');
  expect(detrend(patch, 'none')).toEqual(randomPatch(5, 4).heights);
});

test('roughness survives under a trend a million times larger', () => {
  const rough = randomPatch(40, 30);
  const tilted = patchOf(40, 30, (i, j) => rough.heights[40 * j + i] + 1e6 + 3e4 * i - 2e4 * j);
  expect(largestDifference(detrend(tilted, 'plane'), detrend(rough, 'plane'))).toBeLessThan(1e-9);
});

test.each([
  ['a profile', patchOf(9, 1, (i) => 2 + 3 * i)],
  ['a column', patchOf(1, 9, (_, j) => 2 - j)],
  ['one sample', patchOf(1, 1, () => 7)],
  ['a diagonal', patchOf(6, 6, (i, j) => (i === j ? i : NaN))],
])('%s fixes only some terms, and still comes out flat', (_, patch) => {
  const residual = withoutVoids(detrend(patch, 'quadratic'));
  expect(largestDifference(residual, withoutVoids(patch.heights).fill(0))).toBeLessThan(1e-12);
});
