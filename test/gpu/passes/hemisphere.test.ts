import { describe, expect, test } from 'vitest';
import { besideCpu, openTestGpu } from '../../support/gpu.ts';
import { expectDirectSum } from '../../support/hemisphere-checks.ts';
import { distance, largestDifference, relativeError } from '../../support/numbers.ts';
import { randomCells, skyError } from '../../support/sky.ts';
import { patchOf, randomPatch } from '../../support/surfaces.ts';
import { cpu, hemisphereOn, inBatchesOf, scatterOn, simulateOn } from '../../support/backends.ts';

const gpu = await openTestGpu();
const SMALL = { wavelength: 1, size: 64, correlationLength: 2 };

describe.each(besideCpu(gpu))('on the %s', (_, backend) => {
  test.for([
    { roughness: 1e-6 },
    { roughness: 'pi/4', model: 'normal', grazing: 90 },
    { roughness: 'pi', size: '128x64', spacing: '0.25,0.7', illumination: 'gaussian' },
    { roughness: '4pi', correlationLength: 8 },
    { roughness: '4pi', model: 'pseudo-exponential', grazing: 10, spacing: 0.25, illumination: 'gaussian' },
  ])('the hemisphere is the direct sum for %o', async (options, { annotate }) => {
    await annotate(await expectDirectSum(backend, { ...SMALL, ...options }));
  });

  // These heights have an rms of 1.15, so √g is 4.6π at 90°. Their voids are too many to bridge.
  test.for([
    ['a 50 × 37 map with voids', randomPatch(50, 37, 7), { grazing: 90 }],
    ['the same under Gaussian light', randomPatch(50, 37, 7), { illumination: 'gaussian' }],
    ['a profile', randomPatch(301, 1, 7), { illumination: 'gaussian' }],
    ['a map one sample wide', randomPatch(1, 70), {}],
    ['a flat map', patchOf(50, 37, () => 0), {}],
    ['a map far above the mean plane', patchOf(20, 9, (i, j) => 1000.1 + 0.1 * Math.sin(i + j * j)), {}],
  ])('the hemisphere is the direct sum for %s', async ([, patch, options], { annotate }) => {
    const map = { ...patch, dx: 0.4, dy: 0.6 };
    const { arrays } = await scatterOn(backend, map, { ...options, hemisphere: true });
    const error = skyError(arrays(), map, options);
    await annotate(`S within ${error.toExponential(1)}`);
    expect(error).toBeLessThan(2e-5);
  });

  // 37 patches are read back in seven stretches, the first starting on the odd half of a pair.
  test('pooled over stretches, the maps are the rows of single directions', async () => {
    const options = { ...SMALL, roughness: '1,2', firstPatch: 3, patches: 37 };
    const maps = (await hemisphereOn(backend, options)).arrays();
    for (const { cell, angles, obliquity } of randomCells(maps, 30, 3)) {
      const { rows } = await simulateOn(backend, { ...options, ...angles });
      rows.forEach((row, level) => {
        const at = (name) => maps[name].values[level * 64 * 64 + cell];
        const spread = Math.sqrt(at('incoherent')) - Math.sqrt(row.incoherent);
        expect(distance({ re: at('meanRe'), im: at('meanIm') }, row.mean)).toBeLessThan(2e-5 * obliquity);
        expect(Math.abs(spread)).toBeLessThan(2e-5 * obliquity);
        expect(Math.abs(Math.sqrt(at('total')) - Math.sqrt(row.total))).toBeLessThan(2e-5 * obliquity);
        expect(relativeError(at('sigma0') / at('total'), 10 ** (row.sigma0Db / 10) / row.total)).toBeLessThan(
          1e-6,
        );
      });
    }
  });
});

test.each([1, 3, 1000])('with %d transforms to a pass the pooled maps match the CPU', async (layers) => {
  const options = { ...SMALL, size: '64x128', roughness: 2, illumination: 'gaussian', patches: 5 };
  const own = await hemisphereOn(inBatchesOf(gpu, (layers * 64 * 128) / 2), options);
  const expected = await hemisphereOn(cpu, options);
  const [maps, expectedMaps] = [own.arrays(), expected.arrays()];
  const covered = (values) => values.filter((_, cell) => expectedMaps.covered.values[cell]);
  for (const name of ['meanRe', 'meanIm', 'incoherent']) {
    const part = ({ values }) => covered(name === 'incoherent' ? values.map(Math.sqrt) : values);
    expect(largestDifference(part(maps[name]), part(expectedMaps[name]))).toBeLessThan(1e-5);
  }
  const budgetOf = ({ report }) => Object.values(report.rows[0].budget);
  expect(largestDifference(budgetOf(own), budgetOf(expected))).toBeLessThan(1e-5);
});

test('memory does not grow with the number of transforms', async () => {
  const bytesAt = async (roughness) => {
    const backend = inBatchesOf(gpu, 2 * 64 * 64);
    await hemisphereOn(backend, { ...SMALL, roughness, patches: 2 });
    expect(backend.compute.buffers.bytes).toBeGreaterThan(0);
    return backend.compute.buffers.bytes;
  };
  const oneTransform = 8 * 64 * 64;
  expect((await bytesAt(40)) - (await bytesAt(1))).toBeLessThan(oneTransform);
});
