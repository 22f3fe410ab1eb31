// Surfaces whose ρ is known in closed form. They fix the conventions that the GPU is then compared with.
import { expect, test } from 'vitest';
import { planScatter, scatter } from '../../src/study/map/scatter.ts';
import { cos, distance, integral, sin } from '../support/numbers.ts';
import { patchOf, randomPatch } from '../support/surfaces.ts';
import { cpu } from '../support/backends.ts';

const real = (re) => ({ re, im: 0 });
const flat = patchOf(12, 7, () => 0);

// With a wavelength of 1 at 30°, vz is 2π at specular.
async function rhoOf(patch, options = {}, [dx, dy] = [0.5, 0.25]) {
  const plan = planScatter({ wavelength: 1, grazing: 30, detrend: 'none', method: 'kirchhoff', ...options });
  return (await scatter(cpu, { ...patch, dx, dy }, plan)).report.rows[0].rho;
}

test.each(['uniform', 'gaussian'])(
  'a flat patch with voids is a mirror under %s light',
  async (illumination) => {
    const holed = patchOf(12, 7, (i, j) => (i === j ? NaN : 0));
    expect(distance(await rhoOf(holed, { illumination }), real(1))).toBeLessThan(1e-14);
  },
);

test('raising the surface by h turns ρ by −vz·h', async () => {
  expect(distance(await rhoOf(patchOf(4, 4, () => 0.25)), { re: 0, im: -1 })).toBeLessThan(1e-14);
  const oneRaised = patchOf(4, 1, (i) => (i === 0 ? 0.25 : 0));
  expect(distance(await rhoOf(oneRaised), { re: 0.75, im: -0.25 })).toBeLessThan(1e-14);
});

test('off specular a flat patch gives F times its aperture pattern', async () => {
  const pattern = (count, turns) => Math.sin(count * Math.PI * turns) / (count * Math.sin(Math.PI * turns));
  const obliquity = (1 + sin(30) * sin(40) - cos(30) * cos(40) * cos(15)) / (sin(30) * (sin(30) + sin(40)));
  const expected =
    obliquity * pattern(12, 0.5 * (cos(40) * cos(15) - cos(30))) * pattern(7, 0.25 * cos(40) * sin(15));
  expect(distance(await rhoOf(flat, { receiverGrazing: 40, azimuth: 15 }), real(expected))).toBeLessThan(
    1e-13,
  );
});

test('gaussian light falls to 1/e at a fifth of the width', async () => {
  const middleRaised = patchOf(5, 1, (i) => (i === 2 ? 0.5 : 0));
  const wings = 2 * Math.exp(-1) + 2 * Math.exp(-4);
  const rho = await rhoOf(middleRaised, { illumination: 'gaussian' });
  expect(distance(rho, real((wings - 1) / (wings + 1)))).toBeLessThan(1e-14);
});

test('a slope that rises away from the source lifts the beam by twice its angle', async () => {
  const ramp = patchOf(64, 1, (i) => (0.5 * (i - 31.5) * sin(5)) / cos(5));
  const obliquity = (1 - cos(70)) / (sin(30) * (sin(30) + sin(40)));
  expect(distance(await rhoOf(ramp, { receiverGrazing: 40 }), real(obliquity))).toBeLessThan(1e-13);
});

test('a slope that rises toward +y throws the beam toward −y', async () => {
  const ramp = patchOf(1, 64, (_, j) => 0.25 * (j - 31.5) * cos(30) * sin(20));
  const obliquity = 2 * (1.25 - 0.75 * cos(20));
  expect(distance(await rhoOf(ramp, { azimuth: -20 }), real(obliquity))).toBeLessThan(1e-13);
});

test('a sinusoid reflects J₀(vz·a)', async () => {
  const waves = patchOf(64, 2, (i) => 0.3 * Math.sin((2 * Math.PI * i) / 32));
  const besselJ0 = integral((angle) => Math.cos(0.6 * Math.PI * Math.sin(angle)), 0, Math.PI) / Math.PI;
  expect(distance(await rhoOf(waves), real(besselJ0))).toBeLessThan(1e-13);
});

test('a tilted plane is flat once detrended', async () => {
  const tilted = { ...patchOf(9, 5, (i, j) => 1000 + 0.1 * i - 0.3 * j), dx: 1, dy: 1 };
  const { heights, rows } = (await scatter(cpu, tilted, planScatter({}))).report;
  expect(heights).toMatchObject({ rms: 0, kurtosis: null });
  expect(distance(rows[0].rho, real(1))).toBeLessThan(1e-14);
});

test.each([1e-9, 1e6])('scaling every length by %d changes nothing', async (scale) => {
  const [patch, view] = [randomPatch(9, 5), { receiverGrazing: 35, azimuth: 5 }];
  const scaled = { ...patch, heights: patch.heights.map((height) => height * scale) };
  const rho = await rhoOf(scaled, { ...view, wavelength: scale }, [0.5 * scale, 0.25 * scale]);
  expect(distance(rho, await rhoOf(patch, view))).toBeLessThan(1e-13);
});
