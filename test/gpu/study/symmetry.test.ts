import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { besideCpu, openTestGpu } from '../../support/gpu.ts';
import { distance, randomValues, SEEDED } from '../../support/numbers.ts';
import { patchOf } from '../../support/surfaces.ts';
import { scatterOn, simulateOn } from '../../support/backends.ts';

const gpu = await openTestGpu();
const RUNS = { ...SEEDED, numRuns: 20 };

// Even in value: fc.double would give mostly tiny numbers.
const between = (low, high) => fc.noBias(fc.nat(1000)).map((step) => low + ((high - low) * step) / 1000);
const illumination = fc.constantFrom('uniform', 'gaussian');
const views = fc.record({
  grazing: between(10, 90),
  receiverGrazing: between(10, 90),
  azimuth: between(-40, 40),
  illumination,
});
const maps = fc
  .tuple(
    fc.integer({ min: 2, max: 30 }),
    fc.integer({ min: 2, max: 30 }),
    between(0, 1),
    between(0.2, 1),
    between(0.2, 1),
  )
  .map(([nx, ny, size, dx, dy]) => ({
    nx,
    ny,
    dx,
    dy,
    heights: randomValues(nx * ny, nx).map((value) => size * value),
  }));
const times = (lengths, scale) =>
  Object.fromEntries(Object.entries(lengths).map(([name, length]) => [name, length * scale]));

describe.each(besideCpu(gpu))('on the %s', (_, backend) => {
  /** The largest change in ρ when `rhoAt` is given a scale other than 1. */
  async function changeOf(rhoAt) {
    const rho = await rhoAt(1);
    return Math.max(distance(await rhoAt(1e-9), rho), distance(await rhoAt(1e6), rho));
  }

  test("scaling every length leaves a generated surface's ρ unchanged", async ({ annotate }) => {
    const ranges = fc.record(
      { sourceRange: between(100, 1e3), receiverRange: between(100, 1e4) },
      { requiredKeys: [] },
    );
    const lengths = fc.record({
      wavelength: between(0.5, 2),
      spacing: between(0.2, 1),
      correlationLength: between(1, 8),
      baseLength: between(1, 8),
      rmsHeight: between(0.01, 1),
    });
    const surfaces = fc.record({
      spectrum: fc.constantFrom('gaussian', 'exponential', 'power-law'),
      model: fc.constantFrom('normal', 'exponential'),
      seed: fc.nat(),
    });
    let largest = 0;
    const property = fc.asyncProperty(
      views,
      surfaces,
      lengths,
      ranges,
      async (view, surface, sizes, near) => {
        const change = await changeOf(async (scale) => {
          const options = {
            ...view,
            ...surface,
            ...times({ ...sizes, ...near }, scale),
            size: 64,
            patches: 1,
          };
          return (await simulateOn(backend, options)).rows[0].mean;
        });
        largest = Math.max(largest, change);
        expect(change).toBeLessThan(1e-5);
      },
    );
    await fc.assert(property, { ...RUNS, numRuns: 12 });
    await annotate(`ρ within ${largest.toExponential(1)}`);
  });

  test("scaling every length leaves a given map's ρ unchanged", async () => {
    const property = fc.asyncProperty(views, maps, async (view, map) => {
      const change = await changeOf(async (scale) => {
        const scaled = {
          ...map,
          dx: map.dx * scale,
          dy: map.dy * scale,
          heights: map.heights.map((height) => height * scale),
        };
        return (await scatterOn(backend, scaled, { ...view, wavelength: scale })).report.rows[0].rho;
      });
      expect(change).toBeLessThan(1e-5);
    });
    await fc.assert(property, RUNS);
  });

  test('exchanging source and receiver over the mirrored surface leaves σ⁰ unchanged', async ({
    annotate,
  }) => {
    let largest = 0;
    const property = fc.asyncProperty(
      views,
      maps,
      async ({ grazing, receiverGrazing, illumination }, map) => {
        const mirrored = {
          ...map,
          ...patchOf(map.nx, map.ny, (i, j) => map.heights[(j + 1) * map.nx - 1 - i]),
        };
        const forward = await scatterOn(backend, map, { grazing, receiverGrazing, illumination });
        const back = await scatterOn(backend, mirrored, {
          grazing: receiverGrazing,
          receiverGrazing: grazing,
          illumination,
        });
        const change = Math.abs(forward.report.rows[0].sigma0Db - back.report.rows[0].sigma0Db);
        largest = Math.max(largest, change);
        expect(change).toBeLessThan(backend === gpu ? 1e-3 : 1e-9);
      },
    );
    await fc.assert(property, RUNS);
    await annotate(`σ⁰ within ${largest.toExponential(1)} dB`);
  });
});
