// Where a library is wrong, and so why code of ours stands beside it. When one of these fails, that code can go.
import { deflateSync } from 'node:zlib';
import { fromArrayBuffer } from 'geotiff';
import { detect } from 'jschardet';
import parseWkt from 'wkt-parser';
import { expect, test } from 'vitest';
import { readHeightMap } from '../../src/io/read-map.ts';
import { AWKWARD_MAPS } from '../support/awkward-maps.ts';
import { expectUnreadable, northUp, tiffBytes } from '../support/binary-files.ts';

const ROWS = [
  [1, 300, 2],
  [700, 5, 900],
  [4, 6, 8],
];

async function byGeotiff(bytes) {
  const image = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage();
  return [...(await image.readRasters())[0]];
}

const ONE_STRIP = { compression: 'deflate', rowsPerStrip: 3 };

test.each([
  ['big-endian lists of strips', { isLittleEndian: false, rowsPerStrip: 1 }],
  ['big-endian differences', { ...ONE_STRIP, type: 'Int16', isLittleEndian: false, predictor: 2 }],
  ['big-endian differences of floats', { ...ONE_STRIP, isLittleEndian: false, predictor: 3 }],
  ['64-bit integers', { type: 'BigInt64' }],
])('geotiff.js misreads %s', async (_, options) => {
  const bytes = tiffBytes(ROWS, options);
  expect(await byGeotiff(bytes).catch(String)).not.toEqual(ROWS.flat());
  expect((await readHeightMap(bytes)).heights).toEqual(northUp(ROWS));
});

test('geotiff.js unpacks a strip of any size', async () => {
  const bytes = tiffBytes(ROWS, { ...ONE_STRIP, pack: () => deflateSync(Buffer.alloc(1e6)) });
  expect(await byGeotiff(bytes)).toHaveLength(9);
  await expectUnreadable(bytes, /unpacks to more/);
});

test("geotiff.js fills LERC's voids with heights", async () => {
  const bytes = AWKWARD_MAPS.find(({ about }) => about === 'LERC').files['a.tif'];
  expect((await byGeotiff(bytes)).filter(Number.isNaN)).toEqual([]);
  expect((await readHeightMap(bytes)).heights.filter(Number.isNaN)).toHaveLength(3);
});

test('jschardet does not say which way round marked UTF-16 is', async () => {
  const bytes = Buffer.from(`\uFEFF${'1.5,2.25,3,-4\n'.repeat(30)}`, 'utf16le').swap16();
  expect(detect(bytes).encoding).toBe('UTF-16');
  expect(await readHeightMap(bytes)).toMatchObject({ nx: 4, ny: 30 });
});

test("wkt-parser drops the heights of ESRI's compound systems", () => {
  const flat = 'PROJCS["Grid",PROJECTION["Albers"],UNIT["metre",1]]';
  const compound = `${flat},VERTCS["Up",UNIT["foot",0.3048]]`;
  expect(JSON.stringify(parseWkt(compound))).not.toContain('0.3048');
});
