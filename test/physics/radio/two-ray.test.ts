import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bounceOf, horizonHeight, horizonRange } from '../../../src/physics/radio/two-ray.ts';
import { relativeError, SEEDED } from '../../support/numbers.ts';

const earthRadius = (4 / 3) * 6371e3;
const PATH = { txHeight: 40, rxHeight: 15, range: 9e3, earthRadius };

/** Paths within the horizon, from masts to aircraft. */
const paths = fc
  .tuple(fc.integer({ min: 1, max: 1e4 }), fc.integer({ min: 1, max: 1e4 }), fc.integer({ min: 1, max: 95 }))
  .map(([txHeight, rxHeight, percent]) => {
    const range = (horizonRange({ txHeight, rxHeight, earthRadius }) * percent) / 100;
    return { txHeight, rxHeight, range, earthRadius };
  });

test('on a flat earth the reflection comes from the image of the transmitter', () => {
  expect(bounceOf({ txHeight: 7, rxHeight: 2, range: 12, earthRadius: Infinity })).toEqual({
    direct: expect.closeTo(13, 12),
    grazing: expect.closeTo(Math.atan(3 / 4), 14),
    bounceRange: expect.closeTo(28 / 3, 13),
    pathDifference: expect.closeTo(15 - 13, 13),
    divergence: 1,
  });
});

test('the sphere tends to the flat earth as its radius grows', () => {
  const flat = bounceOf({ ...PATH, earthRadius: Infinity });
  for (const k of [1e2, 1e5, 1e10]) {
    const curved = bounceOf({ ...PATH, earthRadius: k * earthRadius });
    for (const key of Object.keys(flat)) expect(relativeError(curved[key], flat[key])).toBeLessThan(0.3 / k);
  }
});

test('both antennas see the point of reflection at the grazing angle, and the lengths add up', () => {
  fc.assert(
    fc.property(paths, (path) => {
      const { grazing, bounceRange, pathDifference } = bounceOf(path);
      const place = (height, along) => [
        (earthRadius + height) * Math.sin(along / earthRadius),
        (earthRadius + height) * Math.cos(along / earthRadius) - earthRadius,
      ];
      const [tx, rx] = [place(path.txHeight, -bounceRange), place(path.rxHeight, path.range - bounceRange)];
      for (const [x, z] of [tx, rx]) expect(Math.atan2(z, Math.abs(x))).toBeCloseTo(grazing, 8);
      const direct = Math.hypot(tx[0] - rx[0], tx[1] - rx[1]);
      expect(Math.hypot(...tx) + Math.hypot(...rx) - direct).toBeCloseTo(pathDifference, 7);
    }),
    SEEDED,
  );
});

test('divergence is the spreading of a narrow fan of reflected rays', () => {
  // Rays that bounce at two nearby points reach the receiver's range at heights this far apart.
  const [low, high] = [14.999, 15.001].map((rxHeight) => bounceOf({ ...PATH, rxHeight }));
  const depression = ({ grazing, bounceRange }) => grazing + bounceRange / earthRadius;
  const unspread = PATH.range * (depression(high) - depression(low));
  expect(bounceOf(PATH).divergence).toBeCloseTo(Math.sqrt(unspread / 0.002), 4);
});

test('the horizon is 4.12 km for each root metre of height, and the reflection dies away there', () => {
  const range = horizonRange(PATH);
  expect(range / (Math.sqrt(40) + Math.sqrt(15))).toBeCloseTo(4122, 0);
  expect(horizonHeight(40, { ...PATH, range })).toBeCloseTo(15, 9);
  expect(bounceOf({ ...PATH, range: range - 1e-3 }).divergence).toBeLessThan(1e-3);
  expect(bounceOf({ ...PATH, range })).toBeNull();
  expect(bounceOf({ ...PATH, range: 1e8 })).toBeNull();
});
