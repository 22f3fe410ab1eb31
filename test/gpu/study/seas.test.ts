import { expect, test } from 'vitest';
import { seaShape } from '../../../src/physics/surface/seas.ts';
import { inverseFft } from '../../../src/reference/fft.ts';
import { generateField } from '../../../src/reference/surface.ts';
import { generate, planGeneration } from '../../../src/study/generate.ts';
import { heightInWind, seaOf } from '../../../src/study/setup/seas.ts';
import { merge } from '../../../src/study/simulation/merge.ts';
import { planWarnings } from '../../../src/study/simulation/warnings.ts';
import { openTestGpu } from '../../support/gpu.ts';
import { distance, mean, range, standardErrorsFrom } from '../../support/numbers.ts';
import { expectSamePatch, planNamed, simulateOn, splitsOn } from '../../support/backends.ts';

const gpu = await openTestGpu();

function transformOf(heights, size) {
  const values = new Float64Array(2 * heights.length);
  heights.forEach((height, n) => (values[2 * n] = height / heights.length));
  return inverseFft(values, size);
}

test.each([
  ['pierson-moskowitz', '64', 'exponential'],
  ['jonswap', '1024x1', 'normal'],
  ['elfouhaily', '64', 'normal'],
])('a %s sea of %s has the spectrum, σ and slope that are reported', async (spectrum, size, model) => {
  const maps = [];
  for (const patch of range(200))
    maps.push(
      await generate(
        gpu,
        planGeneration({ spectrum, size, model, wind: 6, direction: size === '64' ? 30 : 0, patch }),
      ),
    );
  const [{ report, map: grid }] = maps;
  const { nx, ny, dx, dy } = grid;
  const overMaps = (f) =>
    maps.map(({ map: { heights } }) => mean([...heights].map((h, n) => f(h, n, heights))));
  const squaredSlope = (h, n, all) =>
    ((all[n - (n % nx) + ((n + 1) % nx)] - h) / dx) ** 2 + ((all[(n + nx) % (nx * ny)] - h) / dy) ** 2;
  expect(
    standardErrorsFrom(
      report.surface.rmsHeight ** 2,
      overMaps((h) => h * h),
    ),
  ).toBeLessThan(4);
  expect(standardErrorsFrom(report.surface.slope ** 2, overMaps(squaredSlope))).toBeLessThan(4);
  if (model !== 'normal') return;

  // The variance in each octave against the integral of S, which knows nothing of the grid.
  const sea = seaOf(spectrum, { wind: 6, rmsHeight: heightInWind(spectrum, 6) });
  const { density } = seaShape(sea);
  const densityAt = (wavenumber) => (sea.rmsHeight ** 2 / sea.peak) * density(wavenumber / sea.peak);
  const transforms = maps.map(({ map }) => transformOf(map.heights, grid));
  const size2 = (m, count, step) => ((2 * Math.PI * Math.min(m, count - m)) / (count * step)) ** 2;
  const wavenumbers = range(nx * ny).map((n) =>
    Math.sqrt(size2(n % nx, nx, dx) + size2(Math.floor(n / nx), ny, dy)),
  );
  for (const low of [1.47, 3.03].map((ratio) => ratio * sea.peak)) {
    const bins = range(nx * ny).filter((n) => wavenumbers[n] >= low && wavenumbers[n] < 2 * low);
    // Each bin stands for an equal share of the line or the plane.
    const cell = ny > 1 ? (2 * Math.PI) ** 2 / (nx * dx * ny * dy) : (2 * Math.PI) / (nx * dx);
    const expected = bins.reduce(
      (sum, n) => sum + (cell * densityAt(wavenumbers[n])) / (ny > 1 ? 2 * Math.PI * wavenumbers[n] : 2),
      0,
    );
    const found = transforms.map((c) => bins.reduce((sum, n) => sum + c[2 * n] ** 2 + c[2 * n + 1] ** 2, 0));
    expect(standardErrorsFrom(expected, found)).toBeLessThan(4);
  }
});

test.for([0, 40])("after %d s, a sea's errors scatter as standardError says", async (time, { annotate }) => {
  const rows = [];
  for (const seed of range(400))
    rows.push(
      ...(await splitsOn(gpu, {
        spectrum: 'jonswap',
        model: 'normal',
        roughness: 2,
        size: 64,
        patches: 4,
        seed,
        time,
      })),
    );
  const found = rows.map(
    (row) => distance(row.mean, { re: Math.exp(-(row.roughness ** 2) / 2), im: 0 }) ** 2,
  );
  const claimed = rows.map((row) => row.standardError ** 2);
  expect(
    standardErrorsFrom(
      0,
      found.map((square, n) => square - claimed[n]),
    ),
  ).toBeLessThan(4);
  await annotate(`rms error over rms standardError: ${Math.sqrt(mean(found) / mean(claimed)).toFixed(3)}`);
});

test.each([0, 180])(
  'toward %d°, each wave of each patch of a pair runs downwind at its own speed',
  (direction) => {
    const options = { wind: 8, size: '256x1', direction, model: 'normal' };
    const [still, moved] = [0, 0.3].map((time) => planNamed({ ...options, time }).surface);
    const wavenumber = (2 * Math.PI * 9) / (256 * still.grid.dx);
    // This transform has the sign e^{+iκx}, so a wave that runs toward +x gains phase.
    const angle = (direction ? -0.3 : 0.3) * Math.sqrt(9.80665 * wavenumber * (1 + (wavenumber / 370) ** 2));
    for (const patch of [0, 1]) {
      const [a, b] = [still, moved].map(({ recipe }) =>
        transformOf(generateField(recipe, patch, 'height'), recipe).subarray(18),
      );
      expect(b[0]).toBeCloseTo(a[0] * Math.cos(angle) - a[1] * Math.sin(angle), 10);
      expect(b[1]).toBeCloseTo(a[0] * Math.sin(angle) + a[1] * Math.cos(angle), 10);
    }
  },
);

test.each([0, 125])('a sea that moves toward %d° is the same on both back ends', async (direction) => {
  await expectSamePatch(gpu, { spectrum: 'elfouhaily', wind: 5, size: '128x64', direction, time: 86_400 });
});

test('shards of a list of seas merge into the whole run', async () => {
  const options = { wind: '3,5', grazing: 1, size: 64 };
  const whole = await simulateOn(gpu, { ...options, patches: 4 });
  const shards = [];
  for (const firstPatch of [0, 2])
    shards.push({
      name: 'shard',
      ...JSON.parse(JSON.stringify(await simulateOn(gpu, { ...options, firstPatch, patches: 2 }))),
    });
  const { rows } = (await merge(shards)).report;
  expect(rows.map(({ wind }) => wind)).toEqual([3, 5]);
  rows.forEach((row, n) => {
    expect(row.surface).toEqual(whole.rows[n].surface);
    expect(distance(row.mean, whole.rows[n].mean)).toBeLessThan(1e-12);
  });
});

test.each([
  [{}, undefined],
  [{ spacing: 8 }, /lacks the short waves/],
  [{ spacing: 0.05 }, /lacks the long waves, which need/],
  [{ backscatter: true }, /keeps the Bragg waves/],
])('a grid with %j says what it lacks of a sea, and is not stretched', (options, cure) => {
  const plan = planNamed({ wind: 6, size: 128, ...options });
  const warning = planWarnings(plan).find(({ code }) => code === 'missing-variance');
  expect(warning?.message ?? 'none').toMatch(cure ?? 'none');
  expect(plan.surface.levels[0].rmsHeight ** 2 < 0.95 * (0.0051 * 36) ** 2).toBe(cure !== undefined);
});

test.each([
  [{ wind: 5, correlationLength: 1 }, /peak sets its lengths/],
  [{ spectrum: 'jonswap', anisotropy: 2 }, /not for a sea/],
  [{ spectrum: 'elfouhaily', peakPeriod: 5 }, /wind sets its peak/],
  [{ spectrum: 'gaussian', wind: 5 }, /describes a sea/],
  [{ wind: 5, roughness: 1 }, /set the same thing/],
  [{ seaState: 0 }, /no waves/],
  [{ wind: 5, spacing: '10km' }, /holds none/],
])('%j is refused, with the reason', (options, reason) => {
  expect(() => planNamed({ size: 64, ...options })).toThrow(reason);
});
