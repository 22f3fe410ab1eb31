// An 8° beam from 300 wavelengths, on 1024².
import { describe, expect, test } from 'vitest';
import { besideCpu, openTestGpu } from '../support/gpu.ts';
import { cos, distance, relativeError, sin } from '../support/numbers.ts';
import { EQ_10, patchOf } from '../support/surfaces.ts';
import { cpu, scatterOn, splitsOn } from '../support/backends.ts';

const gpu = await openTestGpu();
const BEAM = { wavelength: 1, sourceRange: 300, beamwidth: 8 };
const RANGES = [300, 1000, 1e6];

// Only the first Fresnel zones reflect, so small hills are needed to fit many in and keep the error low.
test.for(RANGES)('with the receiver at %d λ the mean follows Eq 10', async (receiverRange, { annotate }) => {
  const surface = { size: 1024, correlationLength: 1, roughness: 'pi/2,pi', patches: 64 };
  const rows = await splitsOn(gpu, { ...BEAM, ...surface, receiverRange });
  const missesFrom = (model) =>
    rows.map((row) => distance(row.mean, { re: EQ_10[model](row.roughness), im: 0 }) / row.standardError);
  const [misses, wrongMisses] = [missesFrom('exponential'), missesFrom('normal')];
  await annotate(
    `${misses.map((miss) => miss.toFixed(2))} standard errors, and ${wrongMisses.map((miss) => miss.toFixed(1))} from the wrong model`,
  );
  expect(Math.max(...misses)).toBeLessThan(4);
  expect(Math.min(...wrongMisses)).toBeGreaterThan(4);
});

test.for(RANGES)('with the receiver at %d λ the GPU matches the CPU', async (receiverRange, { annotate }) => {
  const options = { ...BEAM, receiverRange, size: 1024, patches: 1 };
  const [own, expected] = [await splitsOn(gpu, options), await splitsOn(cpu, options)];
  const error = Math.max(...own.map((row, n) => distance(row.mean, expected[n].mean)));
  await annotate(`ρ within ${error.toExponential(1)}`);
  expect(error).toBeLessThan(1e-4);
});

describe.each(besideCpu(gpu))('on the %s', (_, backend) => {
  test("from far away a flat patch shows the antenna's pattern", async ({ annotate }) => {
    const flat = patchOf(1024, 1024, () => 0);
    const errors = [];
    for (const directions of [{ receiverGrazing: '26,28,32,34' }, { azimuth: '-2.3,4.62' }]) {
      const { report } = await scatterOn(backend, flat, { ...BEAM, ...directions, receiverRange: 1e6 });
      for (const { receiverGrazing: up, azimuth, power } of report.rows) {
        const offAxis = (Math.acos(cos(30) * cos(up) * cos(azimuth) + sin(30) * sin(up)) * 180) / Math.PI;
        errors.push(relativeError(Math.sqrt(power), Math.sqrt(0.5 ** ((offAxis / 4) ** 2))));
      }
    }
    await annotate(`|ρ| within ${Math.max(...errors).toFixed(4)} of √G`);
    expect(Math.max(...errors)).toBeLessThan(0.02);
  });

  test('at 10⁹ λ with no beam, ρ is that of the far field', async ({ annotate }) => {
    const far = { wavelength: 1, size: 1024, patches: 1, roughness: 1, receiverGrazing: '30,30.1,40' };
    const own = await splitsOn(backend, { ...far, sourceRange: 1e9, receiverRange: 1e9 });
    const expected = await splitsOn(backend, far);
    const error = Math.max(...own.map((row, n) => distance(row.mean, expected[n].mean)));
    await annotate(`ρ within ${error.toExponential(1)}`);
    expect(error).toBeLessThan(1e-3);
  });
});
