import { expect, test } from 'vitest';
import { nearestZero, valueAt, zeroLine } from '../../../src/physics/surface/zero-line.ts';
import { patchOf } from '../../support/surfaces.ts';

const samplesOf = (side, heightAt) => ({ nx: side, ny: side, values: patchOf(side, side, heightAt).heights });

test('on a tilted plane the foot is that of the perpendicular', () => {
  const plane = samplesOf(40, (x, y) => 0.6 * x + 0.8 * y - 20.3);
  const { place, distance } = nearestZero(plane, [25.5, 20.25], 20);
  expect(valueAt(plane, [25.5, 20.25])).toBeCloseTo(11.2, 12);
  expect(distance).toBeCloseTo(11.2, 12);
  expect(place).toEqual([expect.closeTo(25.5 - 0.6 * 11.2, 12), expect.closeTo(20.25 - 0.8 * 11.2, 12)]);
});

test('the search goes past a first find on the diagonal to a nearer one on an axis', () => {
  const pits = samplesOf(40, (x, y) => ((x === 28 && y === 28) || (x === 10 && y === 20) ? -1 : 1));
  expect(nearestZero(pits, [20, 20], 19)).toEqual({ place: [10.5, 20], distance: 9.5 });
  expect(nearestZero(pits, [20, 20], 5)).toBeUndefined();
});

test("a cone's zero line is its circle", () => {
  const segments = zeroLine(
    samplesOf(64, (x, y) => 20.2 - Math.hypot(x - 31.4, y - 30.7)),
    [0, 0],
    [63, 63],
  );
  const length = segments.reduce((sum, [[x0, y0], [x1, y1]]) => sum + Math.hypot(x1 - x0, y1 - y0), 0);
  expect(length / (2 * Math.PI * 20.2)).toBeCloseTo(1, 3);
});

test.each([1, -1])('a saddle of sign %i keeps its stronger corners joined', (sign) => {
  for (const values of [
    [3, -1, -1, 3],
    [-1, 3, 3, -1],
  ]) {
    const segments = zeroLine({ nx: 2, ny: 2, values: values.map((value) => sign * value) }, [0, 0], [1, 1]);
    expect(segments.map(([[x0, y0], [x1, y1]]) => [Math.abs(x1 - x0), Math.abs(y1 - y0)])).toEqual([
      [0.25, 0.25],
      [0.25, 0.25],
    ]);
  }
});
