// Whatever happens to a binary file, reading it ends in a usable map or in one clear line.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readHeightMap } from '../../src/io/read-map.ts';
import {
  COMPRESSION,
  geoKeys,
  hgtBytes,
  numberBytes,
  pngBytes,
  pngChunk,
  tiffBytes,
  x3pBytes,
  x3pXml,
  zipBytes,
} from '../support/binary-files.ts';
import { npyBytes } from '../support/files.ts';
import { range, SEEDED } from '../support/numbers.ts';

const ROWS = range(5).map((j) => range(6).map((i) => (37 * i + 11 * j * j) % 200));
const POINTS = numberBytes(ROWS.flat(), 'Float64');
const NPY = npyBytes(POINTS, { shape: '(5, 6)' });
const PNG = pngBytes(ROWS, { depth: 16, chunks: { tEXt: 'Height scale (m)\x001e-3' } });
const DataList = ROWS.flat()
  .map((z) => `<Datum>${z}</Datum>`)
  .join('');
const tags = {
  33_550: [0.01, 0.02, 0],
  33_922: [0, 0, 0, 10, 50, 0],
  42_112: '<Item role="scale">2</Item>',
  42_113: '0',
  ...geoKeys({ 1024: 2 }),
};
const tiffOf = (compression) => tiffBytes(ROWS, { compression, predictor: 3, tags });

/** A name, a sound file, and what wraps it after the damage so that no checksum hides it from the parser. */
const FILES = [
  ['.npy', NPY],
  ...Object.keys(COMPRESSION).map((compression) => [
    `TIFF with compression ${compression}`,
    tiffOf(compression),
  ]),
  ['tiled BigTIFF', tiffBytes(ROWS, { type: 'Int16', compression: 'lzw', tile: 16, isBig: true, tags })],
  ['PNG', PNG],
  [
    'PNG header',
    PNG.subarray(16, 29),
    (header) => Buffer.concat([PNG.subarray(0, 8), pngChunk('IHDR', header), PNG.subarray(33)]),
  ],
  ['X3P', x3pBytes(x3pXml(6, 5), POINTS)],
  ['X3P header', Buffer.from(x3pXml(6, 5)), (xml) => x3pBytes(xml, POINTS)],
  ['X3P points', POINTS, (points) => x3pBytes(x3pXml(6, 5), points)],
  ['X3P list', Buffer.from(x3pXml(6, 5, { data: { DataList } })), (xml) => zipBytes({ 'main.xml': xml })],
  ['gzip', gzipSync(NPY)],
];

async function expectMapOrRefusal(bytes, name) {
  const result = await readHeightMap(bytes, { name }).catch((error) => error);
  if (result instanceof Error) {
    expect(result).toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(/^Cannot read .*\.$/),
    });
    return;
  }
  const { nx, ny, dx, dy, heights } = result;
  expect(heights.length).toBe(nx * ny);
  expect([dx, dy].every((step) => step === null || (step > 0 && step < Infinity))).toBe(true);
  expect(heights.some((height) => Math.abs(height) > 1e30)).toBe(false);
}

function damageTo(bytes) {
  const place = fc.noBias(fc.nat(bytes.length - 1));
  const corrupted = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 4 });
  return fc.oneof(
    { weight: 1, arbitrary: place.map((length) => () => bytes.subarray(0, length)) },
    {
      weight: 3,
      arbitrary: corrupted.map((changes) => () => {
        const copy = Buffer.from(bytes);
        for (const [at, value] of changes) copy[at] = value;
        return copy;
      }),
    },
  );
}

test.each(FILES)('a cut or corrupted %s', async (_, bytes, wrap = (same) => same) => {
  expect(await readHeightMap(wrap(bytes))).toMatchObject({ nx: 6, ny: 5 });
  const property = fc.asyncProperty(damageTo(bytes), (damage) => expectMapOrRefusal(wrap(damage())));
  await fc.assert(property, { ...SEEDED, numRuns: 200 });
});

test('a cut or corrupted SRTM tile', async () => {
  const damages = damageTo(hgtBytes((column, row) => column - row));
  const property = fc.asyncProperty(damages, (damage) => expectMapOrRefusal(damage(), 'N45E006.hgt'));
  await fc.assert(property, { ...SEEDED, numRuns: 8 });
});
