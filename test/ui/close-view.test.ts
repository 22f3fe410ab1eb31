import { expect, test } from 'vitest';
import { meshLines } from '../../src/render/mesh-lines.ts';
import { reliefOf } from '../../src/ui/views/file/relief.ts';
import { randomPatch } from '../support/surfaces.ts';

const stepsOf = (lines) => lines.slice(1).map((line, n) => line - lines[n]);

test.each([257, 300, 1500, 4095, 16_383, 2 ** 24 - 1])(
  'a close mesh over samples 0 to %i has its fixed size, spans them all and misses none in view',
  (last) => {
    for (const focus of [0, Math.round(0.37 * last), last]) {
      const lines = meshLines(last, 256, focus, 36);
      expect([lines.length, lines[0], lines.at(-1)]).toEqual([257, 0, last]);
      expect(stepsOf(lines).every((step) => Number.isInteger(step) && step > 0)).toBe(true);
      for (let n = Math.max(0, focus - 48); n <= Math.min(last, focus + 48); n++) expect(lines).toContain(n);
    }
  },
);

test('from afar the mesh is even, and a small grid has a line on every sample', () => {
  expect(stepsOf(meshLines(4095, 256, 2048, 7000))).toEqual([...Array(255).fill(16), 15]);
  expect(meshLines(3, 256, 0, 1)).toEqual([0, 1, 2, 3]);
});

test.each([
  [5000, 3, 1],
  [3, 5000, 1],
  [9000, 1, 2],
])('the scene gets every sample of a %i × %i map', (nx, ny, copies) => {
  const patch = randomPatch(nx, ny);
  const { grid, filled } = reliefOf({ patch, grid: { dx: 2, dy: 3, voids: 0 }, heights: { rms: 1 } }, 10);
  expect(grid).toMatchObject({ nx, ny: ny * copies, dx: 2 });
  expect([...filled.heights]).toEqual(Array.from({ length: copies }, () => [...patch.heights]).flat());
});

test("a profile's ridges are whole from afar, and end near a close view", () => {
  expect(meshLines(1, 256, 0.4, 7)).toEqual([0, 1]);
  expect(meshLines(1, 256, 0.4, 0.001)).toEqual([expect.closeTo(0.388, 6), expect.closeTo(0.412, 6)]);
});
