import { expect, test } from 'vitest';
import { generate, planGeneration } from '../../src/study/generate.ts';
import { describeMap } from '../../src/study/map/describe-map.ts';
import { prepareMap } from '../../src/study/map/prepare-map.ts';
import { patchOf } from '../support/surfaces.ts';
import { cpu } from '../support/backends.ts';

const MEAN = { detrend: 'mean' };
const described = (map) => describeMap(prepareMap(map, MEAN), MEAN);

/** The variance in the bands from one wavenumber to another. */
function varianceIn(spectrum, from = 0, to = Infinity) {
  return spectrum.reduce((sum, { wavenumber, density }, n) => {
    const around = spectrum.slice(Math.max(0, n - 1), n + 2);
    const width = (around.at(-1).wavenumber - around[0].wavenumber) / (around.length - 1);
    return wavenumber >= from && wavenumber < to ? sum + density * width : sum;
  }, 0);
}

test.for([
  [300, 170],
  [1001, 1],
])('a wave on %i × %i samples has its variance at its wavenumber, and its slope', ([nx, ny]) => {
  const [x, y] = [0.3, ny > 1 ? 0.4 : 0];
  const wave = patchOf(nx, ny, (i, j) => 0.1 * Math.cos(0.5 * x * i + 0.25 * y * j));
  const { spectrum, slope, heights } = described({ ...wave, dx: 0.5, dy: ny > 1 ? 0.25 : null });
  const wavenumber = Math.hypot(x, y);
  expect(varianceIn(spectrum) / heights.rms ** 2).toBeCloseTo(1, 9);
  expect(varianceIn(spectrum, wavenumber / 2, 1.5 * wavenumber) / 0.005).toBeCloseTo(1, 1);
  expect(slope.x).toBeCloseTo(0.1 * x * Math.SQRT1_2, 3);
  expect(slope.y).toEqual(ny > 1 ? expect.closeTo(0.1 * y * Math.SQRT1_2, 3) : null);
});

test('neither the edges of a map nor its voids pass for short waves', async () => {
  const options = {
    wavelength: 1,
    spacing: 1,
    size: 256,
    rmsHeight: 1,
    correlationLength: 10,
    model: 'normal',
  };
  const { heights } = (await generate(cpu, planGeneration(options))).map;
  const shortWaves = (isVoid) => {
    const cut = patchOf(200, 180, (i, j) => (isVoid(i, j) ? NaN : heights[256 * j + i]));
    return varianceIn(described({ ...cut, dx: 1, dy: 1 }).spectrum, 1);
  };
  // The surface itself has e⁻²⁵ there. A bare edge would put in 10⁻², and zeros for these voids 10⁻¹.
  expect(shortWaves(() => false)).toBeLessThan(1e-5);
  expect(shortWaves((i, j) => (i * i + 7 * j) % 11 === 0 || Math.hypot(i - 90, j - 70) < 15)).toBeLessThan(
    2e-4,
  );
});

test('a map with no spacing has no spectrum, slope or twin, and the smallest maps have finite ones', () => {
  const bumps = (nx, ny) => patchOf(nx, ny, (i, j) => (i + 2 * j) % 3);
  expect(described({ ...bumps(9, 9), dx: null, dy: null })).toMatchObject({
    spectrum: null,
    slope: { x: null, y: null },
    twin: null,
  });
  for (const [nx, ny] of [
    [2, 1],
    [1, 5],
    [2, 2],
    [3, 40],
  ]) {
    const { spectrum, heights, twin } = described({ ...bumps(nx, ny), dx: 1, dy: ny > 1 ? 1 : null });
    expect(varianceIn(spectrum)).toBeCloseTo(heights.rms ** 2, 6);
    if (twin) planGeneration({ ...twin, wavelength: 1 });
  }
});
