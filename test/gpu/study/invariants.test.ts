// What must not change a result. Each method meets each change, on seeded surfaces. Lengths are in wavelengths.
import { describe, expect, test } from 'vitest';
import { scaled, TAU } from '../../../src/base/numbers.ts';
import { openTestGpu } from '../../support/gpu.ts';
import { distance, randomValues, range, sin } from '../../support/numbers.ts';
import { scatterOn, splitsOn } from '../../support/backends.ts';

const gpu = await openTestGpu();
const SOIL = { permittivity: '15,3', polarization: 'vv' };
const STEEP = { grazing: 50, receiverGrazing: 40, illumination: 'gaussian' };
const LOW = { method: 'parabolic', grazing: 8, receiverGrazing: 6 };

/** `length` is the profile's, and `hill` the shortest wavelength in it. */
const CASES = [
  { length: 48, hill: 4, samples: 256, view: { ...STEEP, ...SOIL, method: 'kirchhoff' } },
  { length: 48, hill: 4, samples: 256, view: { ...STEEP, ...SOIL, method: 'small-slope' } },
  { length: 48, hill: 4, samples: 256, view: { ...STEEP, material: 'soft', method: 'full-wave' } },
  { length: 48, hill: 4, samples: 256, view: { ...STEEP, ...SOIL, method: 'full-wave' } },
  { length: 1024, hill: 150, samples: 256, view: { ...LOW, material: 'soft' } },
  { length: 1024, hill: 150, samples: 256, view: { ...LOW, ...SOIL } },
].map((own, seed) => ({ ...own, seed, name: `${own.view.method} on ${own.view.material ?? 'soil'}` }));

/** Twelve waves of seeded lengths and phases, with a √g of about 0.8. */
function profileOf({ length, hill, view, seed }, samples) {
  const draws = randomValues(24, seed + 1);
  const size = 0.8 / (2 * TAU * sin(view.grazing)) / Math.sqrt(6);
  const dx = length / samples;
  const heights = new Float64Array(samples).map((_, i) =>
    range(12).reduce(
      (sum, n) =>
        sum +
        size *
          Math.cos(
            (TAU * (i - (samples - 1) / 2) * dx * (0.6 + 0.4 * draws[n])) / hill + Math.PI * draws[n + 12],
          ),
      0,
    ),
  );
  return { nx: samples, ny: 1, dx, dy: dx, heights };
}

/** The gap between two ρ, over the size of the second. */
const gapOf = (rho, expected) => distance(rho, expected) / Math.hypot(expected.re, expected.im);

describe.each(CASES)('scatter by $name', (own) => {
  const { view, samples } = own;
  const map = profileOf(own, samples);
  const rowsOf = async (changed = {}, options = {}) =>
    (await scatterOn(gpu, { ...map, ...changed }, { ...view, ...options })).report.rows;
  const rhoOf = async (...changes) => (await rowsOf(...changes))[0].rho;
  let first;
  const expectSame = async (rho, share) => expect(gapOf(rho, await (first ??= rhoOf()))).toBeLessThan(share);

  // A solver's source is a beam and its receiver a plane wave, so they swap only to within the beam's spread.
  test('source and receiver may swap', async () => {
    const swapped = { grazing: view.receiverGrazing, receiverGrazing: view.grazing };
    const rho = await rhoOf({ heights: map.heights.toReversed() }, swapped);
    const isSum = ['kirchhoff', 'small-slope'].includes(view.method);
    await expectSame(scaled(rho, sin(swapped.grazing) / sin(view.grazing)), isSum ? 1e-4 : 0.12);
  });

  test('rows may be added', async () => {
    const more = {
      grazing: [view.grazing, view.grazing + 1],
      receiverGrazing: [view.receiverGrazing, 1.25 * view.grazing],
    };
    await expectSame(await rhoOf({}, more), 0.005);
  });

  test('raising it only turns the phase', async () => {
    const turns = Math.round(1e4 * (sin(view.grazing) + sin(view.receiverGrazing)));
    const lift = turns / (sin(view.grazing) + sin(view.receiverGrazing));
    await expectSame(await rhoOf({ heights: map.heights.map((height) => height + lift) }), 1e-4);
  });

  test('it may be sampled more finely', async () => {
    await expectSame(await rhoOf(profileOf(own, 2 * samples)), 0.02);
  });

  test('a few samples may be void', async () => {
    await expectSame(
      await rhoOf({ heights: map.heights.map((height, n) => (n % 41 === 5 ? NaN : height)) }),
      0.002,
    );
  });

  test.each([1e-7, 1e4])('every length may be scaled by %d', async (scale) => {
    const lengths = {
      dx: map.dx * scale,
      dy: map.dy * scale,
      heights: map.heights.map((height) => height * scale),
    };
    await expectSame(await rhoOf(lengths, { wavelength: scale }), 1e-4);
  });
});

describe.each(CASES)('simulate by $name', ({ view, length, hill, samples, seed }) => {
  const meanOf = async (options = {}, scale = 1) => {
    const lengths = {
      wavelength: scale,
      spacing: (scale * length) / samples,
      correlationLength: (scale * hill) / 3,
    };
    const surface = {
      model: 'normal',
      size: [samples, 1],
      rmsHeight: (0.05 * scale) / sin(view.grazing),
      seed,
    };
    return (await splitsOn(gpu, { ...view, ...lengths, ...surface, patches: 2, ...options }))[0].mean;
  };
  let first;
  const expectSame = async (rho, share) => expect(gapOf(rho, await (first ??= meanOf()))).toBeLessThan(share);

  test('rows may be added', async () => {
    await expectSame(await meanOf({ receiverGrazing: [view.receiverGrazing, 1.25 * view.grazing] }), 0.005);
  });

  test('every length may be scaled', async () => {
    await expectSame(await meanOf({}, 1e-6), 1e-4);
  });

  // On one side of the patch, so that the same patches serve. The march has no receivers there: it swaps on a map, above.
  if (view.method === 'parabolic') return;
  test('source and receiver may swap', async () => {
    const fromTo = async (grazing, receiverGrazing) =>
      scaled(
        await meanOf({ grazing, receiverGrazing, azimuth: 180, correlationLength: 0.5, rmsHeight: 0.03 }),
        sin(grazing),
      );
    expect(gapOf(await fromTo(60, 75), await fromTo(75, 60))).toBeLessThan(0.12);
  });
});
