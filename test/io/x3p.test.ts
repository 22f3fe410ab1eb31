import { expect, test } from 'vitest';
import { readHeightMap } from '../../src/io/read-map.ts';
import { expectUnreadable, numberBytes, x3pBytes, x3pXml, zipBytes } from '../support/binary-files.ts';

const VALUES = [1, 2, -3, 4, 50, 6];
const WITH_VOID = VALUES.with(1, NaN);
const POINTS = numberBytes(VALUES, 'Float64');
const XML = x3pXml(3, 2);
const ABSOLUTE = { AxisType: 'A', DataType: 'D', Increment: 1e-6 };

const file = (options, points = POINTS, more = {}) => x3pBytes(x3pXml(3, 2, options), points, more);
const listed = (data, options) => {
  const DataList = data.map((datum) => (datum === '' ? '<Datum/>' : `<Datum>${datum}</Datum>`)).join('');
  return zipBytes({ 'main.xml': x3pXml(3, 2, { data: { DataList }, ...options }) });
};
const triples = (xs) => VALUES.map((z, n) => [xs[n % 3], n < 3 ? 0 : 3, z]);

test.each([
  ['doubles, with NaN for a void', file({}, numberBytes(WITH_VOID, 'Float64')), WITH_VOID],
  ['floats', file({ z: { DataType: 'F' } }, numberBytes(VALUES, 'Float32')), VALUES],
  ['32-bit integers', file({ z: { DataType: 'L' } }, numberBytes(VALUES, 'Int32')), VALUES],
  [
    '16-bit integers, scaled',
    file({ z: { DataType: 'I', Increment: '2,5E-1', Offset: 8 } }, numberBytes(VALUES, 'Int16')),
    VALUES.map((z) => 8 + z / 4),
  ],
  [
    'a bitmap of valid points',
    file({ link: { ValidPointsLink: 'bindata\\valid.bin' } }, POINTS, { 'bindata/valid.bin': [0b111101] }),
    WITH_VOID,
  ],
  ['a list', listed(VALUES.with(1, '')), WITH_VOID],
  [
    'a list of x, y and z',
    listed(
      triples([5, 7, 9]).map((point) => point.join(';')),
      { x: ABSOLUTE, y: ABSOLUTE },
    ),
    VALUES,
  ],
  [
    'binary x, y and z',
    file({ x: ABSOLUTE, y: ABSOLUTE }, numberBytes(triples([5, 7, 9]).flat(), 'Float64')),
    VALUES,
  ],
  ['a falling y', file({ y: { Increment: -3e-6 } }), [4, 50, 6, 1, 2, -3]],
  [
    'namespaces',
    x3pBytes(XML.replaceAll(/<(\/?)(\w+)/g, '<$1p:$2').replace('_2>', '_2 xmlns:p="urn:x">'), POINTS),
    VALUES,
  ],
  ['comments', x3pBytes(XML.replace('<SizeX>', '<!-- <SizeX>9</SizeX> --><SizeX>'), POINTS), VALUES],
  ['UTF-16', x3pBytes(Buffer.from(`\uFEFF${XML}`, 'utf16le'), POINTS), VALUES],
  [
    'a folder zipped on macOS',
    zipBytes({ '__MACOSX/a/main.xml': 'junk', 'a/main.xml': XML, 'a/bindata/data.bin': POINTS }),
    VALUES,
  ],
  ['a zip of an X3P', zipBytes({ 'scan.x3p': file(), 'notes.txt': 'Scanned on Monday' }), VALUES],
])('reads %s, with the first row at the smallest y', async (_, bytes, heights) => {
  const map = await readHeightMap(bytes);
  expect(map).toEqual({
    nx: 3,
    ny: 2,
    dx: 2e-6,
    dy: 3e-6,
    heights: Float64Array.from(heights),
    warnings: [],
  });
});

test('reads a profile', async () => {
  const map = await readHeightMap(x3pBytes(x3pXml(6, 1, { feature: 'PRF' }), POINTS));
  expect(map).toMatchObject({ nx: 6, ny: 1, dx: 2e-6, dy: null, heights: Float64Array.from(VALUES) });
});

test.each([
  ['a point cloud', file({ feature: 'PCL' }), /scattered/],
  [
    'uneven points',
    file({ x: ABSOLUTE, y: ABSOLUTE }, numberBytes(triples([5, 6, 9]).flat(), 'Float64')),
    /unevenly/,
  ],
  ['layers', file({ layers: 2 }), /2 layers/],
  ['data of another type', file({ z: { DataType: 'F' } }), /need 24 bytes, and it holds 48/],
  ['a size past the limit', x3pBytes(x3pXml(1e5, 1e5), POINTS), /limit/],
  ['missing points', zipBytes({ 'main.xml': XML }), /lacks "bindata\/data.bin"/],
  ['a short list', listed(VALUES.slice(1)), /5 of 6/],
  ['a word in a list', listed(VALUES.with(1, 'high')), /"high" where a number/],
])('refuses %s', (_, bytes, message) => expectUnreadable(bytes, message));
