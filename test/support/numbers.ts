// Comparisons and statistics. A NaN anywhere makes the result NaN, which fails any bound.
import { expect } from 'vitest';

export function largestDifference(actual, expected) {
  expect(actual.length).toBe(expected.length);
  expect(actual.length).toBeGreaterThan(0);
  let largest = 0;
  for (let n = 0; n < actual.length; n++) largest = Math.max(largest, Math.abs(actual[n] - expected[n]));
  return largest;
}

export function relativeError(actual, expected) {
  return Math.abs(actual / expected - 1);
}

export function distance(a, b) {
  return Math.hypot(a.re - b.re, a.im - b.im);
}

/** The sine and cosine of an angle in degrees. */
export const sin = (degrees) => Math.sin((degrees * Math.PI) / 180);
export const cos = (degrees) => sin(90 - degrees);

export function range(count) {
  return Array.from({ length: count }, (_, n) => n);
}

export function mean(values) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** How many standard errors the mean of independent samples lies from `expected`. */
export function standardErrorsFrom(expected, samples) {
  const centre = mean(samples);
  const variance = mean(samples.map((sample) => (sample - centre) ** 2)) / (samples.length - 1);
  return Math.abs(centre - expected) / Math.sqrt(variance);
}

/** Simpson's rule. */
export function integral(f, from, to, steps = 2000) {
  const step = (to - from) / steps;
  let sum = f(from) + f(to);
  for (let n = 1; n < steps; n++) sum += (n % 2 ? 4 : 2) * f(from + n * step);
  return (sum * step) / 3;
}

/** Repeatable values from −1 to 1, from a generator that owes nothing to the one under test. */
export function randomValues(count, seed = 1) {
  let state = Math.imul(seed, 0x9e3779b9);
  return new Float64Array(count).map(() => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  });
}

/** Options for fast-check: the same cases on every run. */
export const SEEDED = { seed: 1981, numRuns: 100 };

/** Two JSON values are alike but for numbers, each within `tolerance` of its own size or of 10⁻³. */
export function expectSameNumbers(actual, expected, tolerance) {
  const matcher = (_, value) => {
    if (typeof value !== 'number') return value;
    const allowed = tolerance * Math.max(Math.abs(value), 1e-3);
    return expect.closeTo(value, -Math.log10(2 * allowed));
  };
  expect(actual).toEqual(JSON.parse(JSON.stringify(expected), matcher));
}
