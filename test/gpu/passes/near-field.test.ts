import { describe, expect, test } from 'vitest';
import { besideCpu, openTestGpu } from '../../support/gpu.ts';
import { cos, distance, sin } from '../../support/numbers.ts';
import { flattened, patchOf } from '../../support/surfaces.ts';
import { cpu, scatterOn, simulateOn } from '../../support/backends.ts';

const gpu = await openTestGpu();
const HILLS = {
  ...patchOf(90, 61, (i, j) => 0.3 + 0.2 * Math.sin(i / 5) * Math.cos(j / 4)),
  dx: 0.5,
  dy: 0.7,
};
const HOLED = { ...HILLS, heights: HILLS.heights.map((height, n) => (n % 91 === 0 ? NaN : height)) };
const dot = (a, b) => a.reduce((sum, part, n) => sum + part * b[n], 0);

/** Σ w·e^{ik(R₁ + R₂)}, less the centre's phase, from the antennas' plain positions. The wavelength is 1. */
function exactSum({ nx, ny, dx, dy, heights }, view) {
  const { grazing, receiverGrazing, azimuth, sourceRange, receiverRange, beamwidth = Infinity } = view;
  const axis = [-cos(grazing), 0, sin(grazing)];
  const antennas = [
    axis.map((part) => part * sourceRange),
    [cos(receiverGrazing) * cos(azimuth), cos(receiverGrazing) * sin(azimuth), sin(receiverGrazing)].map(
      (part) => part * receiverRange,
    ),
  ];
  const sum = { re: 0, im: 0 };
  heights.forEach((height, n) => {
    if (Number.isNaN(height)) return;
    const [x, y] = [((n % nx) - (nx - 1) / 2) * dx, (Math.floor(n / nx) - (ny - 1) / 2) * dy];
    const rangesFrom = (z) => antennas.map((place) => Math.hypot(place[0] - x, place[1] - y, place[2] - z));
    const ranges = rangesFrom(0);
    const [u1, u2] = antennas.map((place, k) =>
      [place[0] - x, place[1] - y, place[2]].map((part) => part / ranges[k]),
    );
    const offAxis = (Math.acos(Math.min(1, dot(u1, axis))) * 180) / Math.PI;
    const gain = 0.5 ** (((2 * offAxis) / beamwidth) ** 2);
    const weight = (Math.sqrt(gain) * (1 + dot(u1, u2))) / (u1[2] + u2[2]) / (ranges[0] * ranges[1]);
    const phase = 2 * Math.PI * (dot(rangesFrom(height), [1, 1]) - sourceRange - receiverRange);
    sum.re += weight * Math.cos(phase);
    sum.im += weight * Math.sin(phase);
  });
  return sum;
}

describe.each(besideCpu(gpu))('on the %s', (_, backend) => {
  test.each([
    { grazing: 30, receiverGrazing: 30, azimuth: 0, sourceRange: 100, receiverRange: 100, beamwidth: 12 },
    { grazing: 50, receiverGrazing: 44, azimuth: 7, sourceRange: 300, receiverRange: 1e6, beamwidth: 8 },
    { grazing: 90, receiverGrazing: 80, azimuth: 200, sourceRange: 1e4, receiverRange: 150 },
    { grazing: 20, receiverGrazing: 0, azimuth: -5, sourceRange: 10, receiverRange: 100, beamwidth: 90 },
  ])('ρ is the sum over exact distances for %o', async (view) => {
    // Off the mirror direction voids are bridged.
    const map = view.receiverGrazing === view.grazing ? HOLED : HILLS;
    const flat = flattened(map);
    const [sum, mirror] = [
      exactSum(map, view),
      exactSum(flat, { ...view, receiverGrazing: view.grazing, azimuth: 0 }),
    ];
    const size = mirror.re ** 2 + mirror.im ** 2;
    const expected = {
      re: (sum.re * mirror.re + sum.im * mirror.im) / size,
      im: (sum.im * mirror.re - sum.re * mirror.im) / size,
    };
    const { report } = await scatterOn(backend, map, view);
    expect(distance(report.rows[0].rho, expected)).toBeLessThan(backend === gpu ? 1e-4 : 1e-8);
  });

  test.each(['sourceRange', 'receiverRange'])('without a %s that antenna is infinitely far', async (name) => {
    const view = { sourceRange: 200, receiverRange: 200, receiverGrazing: 33, illumination: 'gaussian' };
    const rhoAt = async (range) =>
      (await scatterOn(backend, HILLS, { ...view, [name]: range })).report.rows[0].rho;
    expect(distance(await rhoAt(undefined), await rhoAt(1e15))).toBeLessThan(1e-6);
  });
});

test.each([100, 1e3, 1e6, 1e12])(
  'generated patches match the CPU with both antennas at %d λ',
  async (range) => {
    const options = {
      wavelength: 1,
      size: '256x128',
      patches: 2,
      roughness: 2,
      sourceRange: range,
      receiverRange: range,
      beamwidth: 12,
      azimuth: '0,3',
    };
    const [own, expected] = [await simulateOn(gpu, options), await simulateOn(cpu, options)];
    own.rows.forEach(({ mean, theory }, n) => {
      expect(distance(mean, expected.rows[n].mean)).toBeLessThan(1e-4);
      expect(theory).toMatchObject({
        amplitude: expect.closeTo(expected.rows[n].theory.amplitude, 4),
        incoherent: null,
      });
    });
  },
);
