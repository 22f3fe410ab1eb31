import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readHeightMap } from '../../src/io/read-map.ts';
import {
  COMPRESSION,
  expectUnreadable,
  geoKeys,
  northUp,
  tiffBytes,
  warningCodes,
} from '../support/binary-files.ts';
import { randomValues, range } from '../support/numbers.ts';

const ROWS = [
  [1, 2, 3, 3],
  [120, 5, 6, 0],
  [7, 99, 9, 11],
];
const METRES_PER_DEGREE = (6_371_000 * Math.PI) / 180;
const IN_METRES = geoKeys({ 1024: 1, 3076: 9001 });
const SCALED = { 33_550: [2, 3, 0], 33_922: [0, 0, 0, 5e5, 4e6, 0] };

const mapRows = (change) => ROWS.map((row) => row.map(change));
const read = (options, rows = ROWS) => readHeightMap(tiffBytes(rows, options));
const transformed = (xi, xj, yi, yj) => ({
  ...IN_METRES,
  34_264: [xi, xj, 0, 0, yi, yj, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1],
});
const metadata = (roles) => ({
  42_112: Object.entries(roles)
    .map(([role, value]) => `<Item name="${role.toUpperCase()}" sample="0" role="${role}">${value}</Item>`)
    .join(''),
});

test.each(['Uint8', 'Int8', 'Uint16', 'Int16', 'Uint32', 'Int32', 'BigInt64', 'Float32', 'Float64'])(
  'reads %s in either byte order, with and without its predictor',
  async (type) => {
    const rows = mapRows((value) =>
      type.startsWith('U') ? value : type.startsWith('F') ? value / 8 : value - 50,
    );
    for (const isLittleEndian of [true, false]) {
      for (const predictor of [1, type.startsWith('F') ? 3 : 2]) {
        const map = await read({ type, isLittleEndian, predictor, compression: 'deflate' }, rows);
        expect(map).toMatchObject({ nx: 4, ny: 3, dx: null, dy: null, heights: northUp(rows) });
      }
    }
  },
);

// One strip of this is long enough to fill LZW's table.
test.each(Object.keys(COMPRESSION))(
  'reads strips, tiles and BigTIFF with compression %s',
  async (compression) => {
    const rows = range(50).map((j) =>
      [...randomValues(70, j + 1)].map((h) => (j < 3 ? 0 : Math.round(999 * h))),
    );
    for (const layout of [
      { rowsPerStrip: 7 },
      { rowsPerStrip: 50 },
      { tile: 16 },
      { tile: 32, isBig: true },
    ]) {
      expect((await read({ type: 'Int16', compression, ...layout }, rows)).heights).toEqual(northUp(rows));
    }
  },
);

test.each([
  ['metres', IN_METRES, 1, []],
  ['feet', geoKeys({ 1024: 1, 3076: 9002 }), 0.3048, []],
  ['survey feet', geoKeys({ 1024: 1, 3076: 9003 }), 1200 / 3937, []],
  ['a projection named in feet', { ...geoKeys({ 1024: 1 }), 34_737: 'Zone 5 (ftUS)|' }, 1200 / 3937, []],
  ['no unit', {}, 1, ['spacing-unit-assumed']],
  ['Web Mercator', geoKeys({ 1024: 1, 3072: 3857, 3076: 9001 }), 1, ['mercator-spacing']],
])('takes the spacing from a pixel scale in %s', async (_, tags, unit, codes) => {
  const map = await read({ tags: { ...SCALED, ...tags } });
  expect(map).toMatchObject({ dx: 2 * unit, dy: 3 * unit, heights: northUp(ROWS) });
  expect(warningCodes(map)).toEqual([...codes, 'height-unit-assumed']);
});

test.each([
  ['corner', 1, 60.03],
  ['centre', 2, 60.02],
])(
  'degrees are converted at the centre latitude, with the tiepoint at a pixel’s %s',
  async (_, raster, north) => {
    const place = { 33_550: [0.01, 0.02, 0], 33_922: [0, 0, 0, 10, north, 0] };
    const map = await read({ tags: { ...place, ...geoKeys({ 1024: 2, 1025: raster }) } });
    expect(map.dx).toBeCloseTo(0.005 * METRES_PER_DEGREE, 8);
    expect(map.dy).toBeCloseTo(0.02 * METRES_PER_DEGREE, 8);
    expect(warningCodes(map)).toContain('degrees-converted');
  },
);

const MIRRORED = ROWS.map((row) => row.toReversed());

test.each([
  ['north up', transformed(2, 0, 0, -3), ROWS],
  ['south up', transformed(2, 0, 0, 3), ROWS.toReversed()],
  ['east first', transformed(-2, 0, 0, -3), MIRRORED],
  ['a half turn', transformed(-2, 0, 0, 3), MIRRORED.toReversed()],
  ['a plain picture with its bottom row first', { 274: [4] }, ROWS.toReversed()],
  ['a plain picture with its right column first', { 274: [2] }, MIRRORED],
])('%s gives the same surface', async (_, tags, rows) => {
  expect((await read({ tags }, rows)).heights).toEqual(northUp(ROWS));
});

test('a rotated grid keeps its own axes, and says so', async () => {
  const map = await read({ tags: transformed(4, 6, 3, -8) });
  expect(map).toMatchObject({ dx: 5, dy: 10, heights: northUp(ROWS) });
  expect(map.warnings[0].message).toMatch(/36\.9° anticlockwise/);
});

test.each([
  ['a no-data value', { 42_113: '99' }, (h) => (h === 99 ? NaN : h)],
  [
    'no-data before the scale',
    { 42_113: '3', ...metadata({ scale: 0.5, offset: 2 }) },
    (h) => (h === 3 ? NaN : 2 + h / 2),
  ],
  ['a unit after the offset', metadata({ offset: 1, unittype: 'ft' }), (h) => (1 + h) * 0.3048],
  ['a vertical unit', geoKeys({ 4099: 9002 }), (h) => h * 0.3048],
  [
    'a scale in z',
    { ...geoKeys({ 4096: 5703 }), 33_550: [1, 1, 2], 33_922: [0, 0, 0, 0, 0, 7] },
    (h) => 7 + 2 * h,
  ],
  [
    'a grey palette with a no-data index',
    { 262: [3], 320: range(768).map((n) => 257 * (255 - (n % 256))), 42_113: '0' },
    (h) => (h === 0 ? NaN : 255 - h),
  ],
])('applies %s', async (_, tags, heightOf) => {
  expect((await read({ type: 'Uint8', tags })).heights).toEqual(northUp(mapRows(heightOf)));
});

test('grey stored as colour is read, and alpha 0 is a void', async () => {
  const rows = mapRows((h) => (h === 99 ? [1, 2, 3, 0] : [h, h, h, 255]));
  const map = await read(
    { type: 'Uint8', compression: 'lzw', predictor: 2, tags: { 262: [2], 338: [2] } },
    rows,
  );
  expect(map.heights).toEqual(northUp(mapRows((h) => (h === 99 ? NaN : h))));
});

test.each([
  ['colour', { tags: { 262: [2] } }, /colour/, mapRows((h) => [h, h, 0])],
  ['a sheared grid', { tags: transformed(2, 1, 0, -3) }, /right angles/],
  ['rows stored as columns', { tags: { 274: [6] } }, /stored as columns/],
  ['JPEG', { tags: { 259: [7] } }, /JPEG.*gdal_translate/],
  ['complex samples', { tags: { 339: [6] } }, /-ot Float32/],
  ['a size past the limit', { tags: { 256: [1e5], 257: [1e5] } }, /limit/],
  ['a size past the file', { tags: { 256: [4e6] } }, /cut short/],
  ['a size past what Deflate can give', { compression: 'deflate', tags: { 256: [4e6] } }, /cut short/],
  ['huge tiles', { tile: 16, tags: { 322: [2 ** 20], 323: [2 ** 20] } }, /tiles are/],
  [
    'a strip that inflates too far',
    { compression: 'deflate', pack: () => deflateSync(Buffer.alloc(1e5)) },
    /unpacks to more/,
  ],
  [
    'a strip that inflates too little',
    { compression: 'deflate', pack: () => deflateSync(Buffer.alloc(9)) },
    /incomplete/,
  ],
  [
    'a wrong checksum',
    { compression: 'deflate', pack: (bytes) => deflateSync(bytes, { level: 0 }).fill(9, 8, 9) },
    /checksum/,
  ],
  ['a scale that is no number', { tags: metadata({ scale: 'big' }) }, /scale of NaN/],
])('refuses %s', (_, options, message, rows = ROWS) => expectUnreadable(tiffBytes(rows, options), message));
