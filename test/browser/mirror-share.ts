import { expect } from 'vitest';

/** The roughness shown has two decimals, so the theory is known only between these two values. */
export function expectMirrorShare([percent, error], roughness, power) {
  expect(percent).toBeGreaterThan(100 * power(roughness + 0.005) - 4 * error);
  expect(percent).toBeLessThan(100 * power(roughness - 0.005) + 4 * error);
  expect(error).toBeLessThan(percent / 10);
}

export const exponential = (roughness) => (1 + roughness ** 2 / 2) ** -2;
