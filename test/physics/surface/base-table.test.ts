import erfc from '@stdlib/math-base-special-erfc';
import { expect, test } from 'vitest';
import { linspace } from '../../../src/base/numbers.ts';
import { gammaLaw } from '../../../src/physics/surface/laws/gamma.ts';
import { integral, largestDifference, relativeError } from '../../support/numbers.ts';

test.each([
  [0.5, (x) => erfc(Math.sqrt(x))],
  [1, (x) => Math.exp(-x)],
  [2, (x) => (1 + x) * Math.exp(-x)],
])('the exact quantile of shape %d gives V the same tail as B', (shape, upperGamma) => {
  for (const baseSquared of [0.01, 0.9, 1.1, 8, 60]) {
    const tail = upperGamma(shape * gammaLaw(shape).mixture.scale(baseSquared) ** 2);
    expect(relativeError(tail, Math.exp(-baseSquared / 2))).toBeLessThan(1e-11);
  }
});

test.each([0.25, 0.75, 1, 2.5, 100, 1e6])('the table of shape %d is within 1e-9 of exact', (shape) => {
  const squares = linspace(-39.9, 4.99, 701).map(Math.exp);
  const exact = squares.map((square) => gammaLaw(shape).mixture.scale(square));
  expect(largestDifference(squares.map(gammaLaw(shape).quickMixture().scale), exact)).toBeLessThan(1e-9);
});

test.each([0.25, 0.75, 1, 4])('V of shape %d has mean 1 and variance 1/ν', (shape) => {
  const scale = gammaLaw(shape).quickMixture().scale;
  const moment = (power) =>
    integral((b) => b * Math.exp(-(b * b) / 2) * scale(b * b) ** (2 * power), 0, 10, 20_000);
  expect(moment(1)).toBeCloseTo(1, 7);
  expect(moment(2)).toBeCloseTo(1 + 1 / shape, 7);
});

test('beyond its ends the table holds its last value', () => {
  const scale = gammaLaw(0.75).quickMixture().scale;
  expect(scale(0)).toBeCloseTo(0, 9);
  expect(scale(1e6)).toBeCloseTo(gammaLaw(0.75).mixture.scale(Math.exp(5)), 8);
});
