import { expect, test } from 'vitest';
import { HARDWARE, SOFTWARE } from '../../../src/gpu/runtime/tuning.ts';
import { writerFor } from '../../../src/io/write-map.ts';
import { SPECTRA } from '../../../src/physics/surface/spectra.ts';
import { sectionThrough } from '../../../src/physics/surface/spectrum-shape.ts';
import { correlationsAt, lagsOf } from '../../../src/study/validity/lags.ts';
import { openTestGpu } from '../../support/gpu.ts';
import { distance } from '../../support/numbers.ts';
import { cpu, expectSamePatch, hemisphereOn, planNamed, simulateOn, tuned } from '../../support/backends.ts';

const gpu = await openTestGpu();

test.each([
  { size: '64x1' },
  { size: '1024x1' },
  { size: '4096x1', spectrum: 'exponential', time: 3 },
  { size: '65536x1', wind: 5, time: 3 },
])('the profile %j is the same on both back ends', async (options) => {
  for (const tuning of [{}, HARDWARE, SOFTWARE])
    await expectSamePatch(tuned(gpu, tuning), { wavelength: 1, ...options });
});

test.each(['64x1', '256x1'])('a batch of %s profiles sums and shadows alike on both', async (size) => {
  const options = { size, patches: 5, firstPatch: 1, grazing: 5, roughness: 1, shadowing: true };
  const [[own], [reference]] = [(await simulateOn(gpu, options)).rows, (await simulateOn(cpu, options)).rows];
  expect(distance(own.mean, reference.mean)).toBeLessThan(1e-5);
  expect(own.litFraction).toBeCloseTo(reference.litFraction, 2);
  expect(own.litFraction).toBeLessThan(0.9);
});

test.each(['gaussian', 'power-law'])(
  'a %s profile correlates as a section through its surface',
  (spectrum) => {
    const options = { wavelength: 1, spectrum, anisotropy: 2, direction: 30, correlationLength: 4 };
    const [line, plane] = ['256x1', '256'].map((size) =>
      lagsOf(planNamed({ ...options, size }).surface.recipe),
    );
    for (const lag of [1, 5, 12, 30])
      expect(correlationsAt(line, lag, 0).rhoA).toBeCloseTo(correlationsAt(plane, lag, 0).rhoA, 2);
  },
);

test('a section found by integration is the one known in closed form', () => {
  const shape = SPECTRA['power-law']({ hurst: 0.3 });
  const section = sectionThrough(shape);
  for (const along of [0, 0.3, 2, 500]) expect(section(along) / shape.section(along)).toBeCloseTo(1, 2);
});

test('lags past 2¹⁵ count in the theory of a long profile', async () => {
  const options = { size: '262144x1', correlationLength: '12000lambda', model: 'normal', roughness: 0.01 };
  const [{ incoherent }] = planNamed({ ...options, illumination: 'gaussian' }).predict();
  // g/√(1 + 2a²/ℓ²), for a beam of radius a.
  expect(incoherent / 1e-4).toBeCloseTo(1 / Math.sqrt(1 + 2 * (131_072 / 5 / 12_000) ** 2), 2);
});

test('a gentle profile keeps the power that meets it', async () => {
  const { report } = await hemisphereOn(gpu, {
    size: '1024x1',
    patches: 16,
    roughness: 1,
    illumination: 'gaussian',
  });
  expect(report.rows[0].budget.total).toBeCloseTo(1, 1);
  expect(report.warnings).toEqual([]);
});

test('a profile has no direction out of its plane, and no mesh', () => {
  expect(() => planNamed({ size: '256x1', azimuth: 10 })).toThrow(/plane of incidence/);
  expect(() => writerFor('a.glb', { nx: 256, ny: 1 })).toThrow(/cannot hold a profile/);
});
