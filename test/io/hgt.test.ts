import { expect, test } from 'vitest';
import { readHeightMap } from '../../src/io/read-map.ts';
import { expectUnreadable, hgtBytes, warningCodes, zipBytes } from '../support/binary-files.ts';

const TILE = hgtBytes((column, row) => (column === 1 && row === 1200 ? -32_768 : 2 * column - row));
const CELL = (6_371_000 * Math.PI) / 180 / 1200;

test.each([
  ['tiles/N45E006.hgt', 45.5, TILE],
  ['N10E010/s34w071.SRTMGL3.hgt', -33.5, TILE],
  ['download.zip', 45.5, zipBytes({ 'N45E006.hgt': TILE }, 0)],
])('reads %s at latitude %d, north first', async (name, latitude, bytes) => {
  const { heights, ...map } = await readHeightMap(bytes, { name });
  expect([map.nx, map.ny, heights[0], heights[1], heights.at(-1)]).toEqual([1201, 1201, -1200, NaN, 2400]);
  expect(map.dy).toBeCloseTo(CELL, 9);
  expect(map.dx).toBeCloseTo(CELL * Math.cos((latitude * Math.PI) / 180), 9);
  expect(warningCodes(map)).toEqual(['degrees-converted']);
});

test('without its name a tile has no spacing, and says why until one is given', async () => {
  const { dx, warnings } = await readHeightMap(TILE, { name: 'standard input' });
  expect([dx, warnings[0].message]).toEqual([
    null,
    expect.stringMatching(/latitude.*N45E006.*give the spacing/),
  ]);
  expect((await readHeightMap(TILE, { spacing: '60,90' })).warnings).toEqual([]);
});

test('a tile that is cut short is refused', () =>
  expectUnreadable(TILE.subarray(0, 2 * 1000 ** 2), /1201² or 3601²/, { name: 'N45E006.hgt' }));

test('text of the same length as a tile is still text', async () => {
  const text = 'ncols 2\nnrows 1\ncellsize 1\n7 8'.padEnd(TILE.length);
  expect((await readHeightMap(Buffer.from(text))).heights).toEqual(Float64Array.of(7, 8));
});
