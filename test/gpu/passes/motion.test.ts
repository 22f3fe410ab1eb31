import { expect, test } from 'vitest';
import { noise } from '../../../src/reference/noise.ts';
import { openTestGpu } from '../../support/gpu.ts';
import { expectSamePatch, planNamed } from '../../support/backends.ts';

const gpu = await openTestGpu();
const SEA = { wavelength: 1, size: '128x64', correlationLength: 4 };

test.each([1.7, 86_400, 1e9])(
  'a surface that has moved for %d s is the same on both back ends',
  async (time) => {
    await expectSamePatch(gpu, { ...SEA, time });
  },
);

test('each Fourier coefficient turns at its deep-water rate and keeps its size', () => {
  const { recipe } = planNamed({ ...SEA, time: 0.1 }).surface;
  const [still, moved] = [undefined, recipe.motion].map((motion) => noise(recipe.spectrumOfA, 1, 1, motion));
  const at = 2 * (2 * 128 + 3);
  const wavenumber = 2 * Math.PI * Math.hypot(3 / 64, 2 / 32);
  const angle = -0.1 * Math.sqrt(9.80665 * wavenumber);
  expect(moved[at]).toBeCloseTo(still[at] * Math.cos(angle) - still[at + 1] * Math.sin(angle), 12);
  expect(moved[at + 1]).toBeCloseTo(still[at] * Math.sin(angle) + still[at + 1] * Math.cos(angle), 12);
});
