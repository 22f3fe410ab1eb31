import { expect, test } from 'vitest';
import {
  flatReflection,
  mirrorCorrection,
  SOFT_IMPEDANCE,
} from '../../../src/physics/scattering/second-order.ts';
import { sin } from '../../support/numbers.ts';

const band = (slope, along) => [{ variance: (slope / along) ** 2, along, across: 0 }];

// Expanding the vertical wavenumber about the mirror's gives ±(slope/sin ψ)² of the flat reflection.
test.each([
  ['soft', SOFT_IMPEDANCE, 1],
  ['hard', { re: 0, im: 0 }, -1],
])('long hills change a %s mirror by the square of their slope over sin ψ', (_, impedance, sign) => {
  for (const grazing of [10, 40, 90]) {
    const share =
      mirrorCorrection(band(0.01, 2e-4), impedance, grazing).re / flatReflection(impedance, grazing).re;
    expect(share / (0.01 / sin(grazing)) ** 2).toBeCloseTo(sign, 1);
  }
});

test('ripples too short to scatter give back all the loss of the sum, and only turn the mirror', () => {
  const variance = 1e-3;
  const { re, im } = mirrorCorrection([{ variance, along: 4, across: 0 }], SOFT_IMPEDANCE, 30);
  expect(re / (-2 * variance * sin(30) ** 2)).toBeCloseTo(1, 2);
  expect(im).toBeGreaterThan(variance);
});
