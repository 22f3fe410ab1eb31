// One asymmetric surface scatters alike from every format: none flips or transposes it.
import { expect, test } from 'vitest';
import { writerFor } from '../../src/io/write-map.ts';
import { hgtBytes, numberBytes, pngBytes, tiffBytes, x3pBytes, x3pXml } from '../support/binary-files.ts';
import { runJson } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';
import { cos, distance, range, sin } from '../support/numbers.ts';
import { patchOf } from '../support/surfaces.ts';

const [SIDE, DX, DY, WAVELENGTH] = [12, 30, 50, 400];
const heightAt = (i, j) => (i * i + 7 * j + 3 * i * j) % 90;
const MAP = { ...patchOf(SIDE, SIDE, heightAt), dx: DX, dy: DY };
const FROM_NORTH = range(SIDE).map((row) => range(SIDE).map((i) => heightAt(i, SIDE - 1 - row)));
const SPACING = ['--spacing', `${DX},${DY}`];

/** ρ, written out, about the centre of a grid that is `side` samples wide. */
function expectedRho(side, height = heightAt) {
  const k = (2 * Math.PI) / WAVELENGTH;
  const [vx, vy, vz] = [cos(40) * cos(10) - cos(30), cos(40) * sin(10), sin(30) + sin(40)].map((v) => k * v);
  const phases = range(SIDE * SIDE).map((n) => {
    const [i, j] = [n % SIDE, Math.floor(n / SIDE)];
    return vx * (i - (side - 1) / 2) * DX + vy * (j - (side - 1) / 2) * DY + vz * height(i, j);
  });
  const mean = (f) => phases.reduce((sum, phase) => sum + f(phase), 0) / phases.length;
  const obliquity = (1 + sin(30) * sin(40) - cos(30) * cos(40) * cos(10)) / (sin(30) * (sin(30) + sin(40)));
  return { re: obliquity * mean(Math.cos), im: -obliquity * mean(Math.sin) };
}

async function rhoFrom(name, bytes, flags) {
  const line = `scatter --method kirchhoff --backend cpu --detrend none --wavelength ${WAVELENGTH} --receiver-grazing 40 --azimuth 10`;
  return (await runJson(line, scratchFolder({ [name]: bytes })(name), ...flags)).rows[0].rho;
}

test('a flip or a transpose of this surface would show', () => {
  const last = SIDE - 1;
  const wrongs = [(i, j) => heightAt(j, i), (i, j) => heightAt(last - i, j), (i, j) => heightAt(i, last - j)];
  for (const wrong of wrongs)
    expect(distance(expectedRho(SIDE, wrong), expectedRho(SIDE))).toBeGreaterThan(0.01);
});

test.each([
  ['a.npy', SPACING, 1e-9],
  ['a.asc', [], 1e-9],
  ['a.csv', [], 1e-9],
  ['a.tif', [], 1e-9],
  ['a.png', [], 2e-5],
])('%s as Roughcast writes it', async (name, flags, tolerance) => {
  const bytes = Buffer.concat(await writerFor(name)(MAP));
  expect(distance(await rhoFrom(name, bytes, flags), expectedRho(SIDE))).toBeLessThan(tolerance);
});

test.each([
  ['a.tif', tiffBytes(FROM_NORTH, { tags: { 33_550: [DX, DY, 0] } }), [], SIDE],
  ['a.png', pngBytes(FROM_NORTH), SPACING, SIDE],
  [
    'a.x3p',
    x3pBytes(
      x3pXml(SIDE, SIDE, { x: { Increment: DX }, y: { Increment: DY } }),
      numberBytes(MAP.heights, 'Float64'),
    ),
    [],
    SIDE,
  ],
  [
    'a.hgt',
    hgtBytes((i, row) => (i < SIDE && 1200 - row < SIDE ? heightAt(i, 1200 - row) : -32_768)),
    SPACING,
    1201,
  ],
])('%s as others write it', async (name, bytes, flags, side) => {
  expect(distance(await rhoFrom(name, bytes, flags), expectedRho(side))).toBeLessThan(1e-9);
});
