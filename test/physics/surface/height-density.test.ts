import { expect, test } from 'vitest';
import { rayleighDensity } from '../../../src/physics/surface/height-law.ts';
import { gammaLaw } from '../../../src/physics/surface/laws/gamma.ts';
import { integral, relativeError } from '../../support/numbers.ts';

const besselK = (order, x) => integral((t) => Math.exp(-x * Math.cosh(t)) * Math.cosh(order * t), 0, 12);

function besselForm(shape, gammaOfShape) {
  const root = Math.sqrt(2 * shape);
  const factor = (2 * shape ** shape) / (Math.sqrt(2 * Math.PI) * gammaOfShape);
  return (h) => factor * (h / root) ** (shape - 0.5) * besselK(shape - 0.5, root * h);
}

test.each([
  [Infinity, (h) => Math.exp(-(h * h) / 2) / Math.sqrt(2 * Math.PI)],
  [1, (h) => Math.exp(-Math.SQRT2 * h) / Math.SQRT2],
  [2, (h) => ((1 + 2 * h) * Math.exp(-2 * h)) / 2],
  [0.75, besselForm(0.75, 1.2254167024651776)],
  [0.25, besselForm(0.25, 3.625609908221908)],
  [6, besselForm(6, 120)],
])('the density of shape %d equals its closed form, on both sides', (shape, expected) => {
  for (const h of [0.02, -0.4, 1, -3, 8]) {
    expect(relativeError(gammaLaw(shape).density(h), expected(Math.abs(h)))).toBeLessThan(1e-10);
  }
});

test('the density at 0 is finite only above shape ½', () => {
  expect(gammaLaw(1).density(0)).toBeCloseTo(Math.SQRT1_2, 12);
  expect(gammaLaw(0.5).density(0)).toBe(Infinity);
});

test.each([0.25, 0.75, 1, 1000, Infinity])('the distribution of shape %d integrates its density', (shape) => {
  const area = integral((h) => gammaLaw(shape).density(h), 0.5, 3, 1000);
  expect(gammaLaw(shape).distribution(3) - gammaLaw(shape).distribution(0.5)).toBeCloseTo(area, 9);
  expect(gammaLaw(shape).distribution(0)).toBeCloseTo(0.5, 13);
});

test('the density of B has area 1 and mean square 2', () => {
  expect(integral(rayleighDensity, 0, 10)).toBeCloseTo(1, 9);
  expect(integral((b) => b * b * rayleighDensity(b), 0, 10)).toBeCloseTo(2, 9);
  expect(rayleighDensity(-1)).toBe(0);
});
