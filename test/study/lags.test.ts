import { expect, test } from 'vitest';
import { spectralBand, spectralPower } from '../../src/physics/surface/spectrum.ts';
import { correlationsAt, lagsOf } from '../../src/study/validity/lags.ts';
import { planNamed } from '../support/backends.ts';

/** Term by term, over the whole spectrum. */
function autocorrelation(spectrum, x, y) {
  const [band, powerAt] = [spectralBand(spectrum, 1e-34), spectralPower(spectrum)];
  let [sum, total] = [0, 0];
  for (let my = -band.y; my <= band.y; my++) {
    for (let mx = -band.x; mx <= band.x; mx++) {
      sum += powerAt(mx, my) * Math.cos(2 * Math.PI * ((mx * x) / spectrum.nx + (my * y) / spectrum.ny));
      total += powerAt(mx, my);
    }
  }
  return sum / total;
}

const OBLIQUE = { anisotropy: 1.5, direction: 30 };

test.each([
  { size: '256x128' },
  { size: '256x128', baseLength: '3lambda', ...OBLIQUE },
  { size: '1024x1', ...OBLIQUE },
  { size: '512x64', baseLength: '4lambda', ...OBLIQUE },
  { size: '64x128', spectrum: 'power-law' },
  { size: '128x64', spectrum: 'exponential', baseLength: '3lambda', ...OBLIQUE },
])("each short cut gives the generator's own autocorrelations: %j", (options) => {
  const { recipe } = planNamed({ correlationLength: '2lambda', ...options }).surface;
  for (const x of [0, 1, -1, 5, -6]) {
    for (const y of recipe.ny === 1 ? [0] : [0, 1, 4]) {
      expect(correlationsAt(lagsOf(recipe), x, y)).toEqual({
        rhoA: expect.closeTo(autocorrelation(recipe.spectrumOfA, x, y), 11),
        rhoB: expect.closeTo(autocorrelation(recipe.spectrumOfB, x, y), 11),
      });
    }
  }
});
