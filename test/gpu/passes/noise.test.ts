import { expect, test } from 'vitest';
import { noise, storedBand } from '../../../src/gpu/passes/noise.ts';
import { spectrumOn } from '../../../src/physics/surface/spectrum.ts';
import { noise as referenceNoise } from '../../../src/reference/noise.ts';
import { openTestGpu, readFloats } from '../../support/gpu.ts';
import { largestDifference } from '../../support/numbers.ts';
import { paddedBand } from '../../support/padded-band.ts';
import { spectrumSettings } from '../../support/surfaces.ts';

const gpu = await openTestGpu();

test.each([
  ['power up to the Nyquist row', { nx: 64, ny: 64, dx: 1, dy: 1 }, 0.5, { nx: 64, ny: 64 }],
  ['a narrow band', { nx: 256, ny: 128, dx: 1, dy: 1 }, 16, { nx: 64, ny: 32 }],
  ['unequal spacings', { nx: 64, ny: 128, dx: 4, dy: 0.5 }, 8, { nx: 64, ny: 32 }],
  ['a power law', { nx: 64, ny: 128, dx: 1, dy: 1 }, 8, { nx: 64, ny: 128 }, { hurst: 0.2 }],
  [
    'a grain along y',
    { nx: 128, ny: 128, dx: 1, dy: 1 },
    4,
    { nx: 128, ny: 32 },
    { anisotropy: 5, direction: 90 },
  ],
  [
    'a slanting power law',
    { nx: 64, ny: 64, dx: 1, dy: 2 },
    8,
    { nx: 64, ny: 64 },
    { hurst: 1, anisotropy: 0.2, direction: -30 },
  ],
])('coefficients match the CPU for %s', async (_, grid, length, stored, texture = {}) => {
  const spectrum = spectrumOn(grid, length, spectrumSettings(texture));
  expect(storedBand(spectrum)).toEqual(stored);
  const layer = 2 * stored.nx * stored.ny;
  const values = await readFloats(gpu, 2 * layer, (compute) => {
    const buffer = compute.buffers.storage('noise', 4 * 2 * layer);
    noise(compute, { spectrum, seed: 9, firstStream: 5, layers: 2 }, buffer);
    return buffer;
  });
  [5, 7].forEach((stream, n) => {
    const own = paddedBand(values.subarray(n * layer), stored, grid);
    expect(largestDifference(own, referenceNoise(spectrum, 9, stream))).toBeLessThan(1e-6);
  });
});
