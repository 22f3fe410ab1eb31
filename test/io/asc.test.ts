import { expect, test } from 'vitest';
import { readHeightMap } from '../../src/io/read-map.ts';
import { writeAsc } from '../../src/io/text/asc.ts';
import { ascText } from '../support/files.ts';
import { largestDifference } from '../support/numbers.ts';
import { randomPatch } from '../support/surfaces.ts';

const ROWS = [
  [1, 2, 3],
  [4, 5.5, -6],
];
const TEXT = ascText(ROWS);
const MAP = { nx: 3, ny: 2, dx: 2, dy: 2, heights: Float64Array.of(4, 5.5, -6, 1, 2, 3) };
const METRES_PER_DEGREE = (6_371_000 * Math.PI) / 180;

const read = (text, options) => readHeightMap(Buffer.from(text), options);
const codes = (map) => map.warnings.map(({ code }) => code);

test.each([
  ['plain text', TEXT],
  ['Windows line ends and a byte-order mark', `\uFEFF${TEXT.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['capitals and tabs', TEXT.toUpperCase().replaceAll(' ', '\t')],
  ['a title, a comment and a closing note', `Survey 7\n${TEXT.replace('1 2', '# north\n1 2')}End\n`],
  ['decimal commas and old Mac line ends', TEXT.replace('5.5', '5,500').replaceAll('\n', '\r')],
  ["a spreadsheet's commas", TEXT.replaceAll(' ', ',').replaceAll('\n', ',\n')],
  ['Fortran exponents and the Unicode minus', TEXT.replace('-6', '−0.6D+01')],
  ['wrapped rows', TEXT.replace('2 3\n', '2\n3 ')],
])('reads %s, with the first row to the north', async (_, text) => {
  expect(await read(text)).toMatchObject(MAP);
});

test.each([
  ['the stated value', -9999, { NODATA_value: -9999 }, {}],
  ['nan', 'nan', {}, {}],
  ['the most negative float', '-3.4028235e+38', {}, {}],
  ['the nodata option', 0, { NODATA_value: 1 }, { nodata: 0 }],
])('%s marks a void', async (_, mark, header, options) => {
  expect((await read(ascText([[1, mark, 3]], header), options)).heights).toEqual(Float64Array.of(1, NaN, 3));
});

test('a word among the heights is refused, with the flag that makes it a void', async () => {
  await expect(read(ascText([[1, 'gap', 3]]))).rejects.toThrow(
    /If it marks a void, give --nodata gap\. If not/,
  );
});

test('heights are metres with a warning, unless their unit is given', async () => {
  expect(codes(await read(TEXT))).toEqual(['height-unit-assumed']);
  const map = await read(TEXT, { heightUnit: 'km', spacing: '1cm,3cm' });
  expect(map).toMatchObject({ dx: 0.01, dy: 0.03, warnings: [], heights: MAP.heights.map((h) => 1000 * h) });
});

test.each([
  ['a usual cell at a valid corner', 1 / 1200, undefined],
  ['a geographic .prj', 0.01, 'GEOGCS["WGS 84",UNIT["degree",0.0174532925199433]]'],
])('%s means degrees, converted at the centre latitude', async (_, cellsize, projection) => {
  const map = await read(ascText(ROWS, { xllcorner: 10, yllcorner: 60 - cellsize, cellsize }), {
    projection,
  });
  expect(map.dy).toBeCloseTo(METRES_PER_DEGREE * cellsize, 9);
  expect(map.dx).toBeCloseTo(map.dy / 2, 9);
  expect(codes(map)).toContain('degrees-converted');
});

test.each([
  ['an unusual cell', { cellsize: 0.001 }, undefined, 0.001],
  ['a corner that is no latitude', { cellsize: 1 / 1200, yllcorner: 4e6 }, undefined, 1 / 1200],
  [
    'a projected .prj',
    { cellsize: 1 / 1200 },
    'PROJCS["x",GEOGCS["y",UNIT["degree",0.01745]],UNIT["metre",1]]',
    1 / 1200,
  ],
  ['a .prj in feet', {}, 'PROJCS["x",GEOGCS["y",UNIT["degree",0.01745]],UNIT["foot",0.3048]]', 0.6096],
])('%s does not mean degrees', async (_, header, projection, spacing) => {
  const map = await read(ascText(ROWS, header), { projection });
  expect(map).toMatchObject({ dx: spacing, dy: spacing });
  expect(codes(map)).not.toContain('degrees-converted');
});

test.each([
  ['a missing value', TEXT.replace(' -6', ''), /cut short: it holds 5 of 6/],
  ['an extra value', `${TEXT}7`, /more than 3 × 2/],
  ['a word', TEXT.replace('5.5', 'high'), /line 7 has "high" where a number belongs/],
  ['a misspelt keyword', TEXT.replace('nrows', 'nrws'), /no nrows above line 2/],
  ['a keyword with no value', TEXT.replace('cellsize 2', 'cellsize'), /line 5 has "cellsize"/],
  ['a fractional size', ascText(ROWS, { ncols: 2.5 }), /its size is 2.5 × 2/],
  ['a huge size', ascText(ROWS, { ncols: 1e6, nrows: 1e6 }), /limit/],
  ['a negative cell', ascText(ROWS, { cellsize: -1 }), /--spacing/],
])('refuses %s, naming the file', async (_, text, message) => {
  const error = await read(text, { name: 'hill.asc' }).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'InputError', message: expect.stringContaining('"hill.asc"') });
  expect(error.message).toMatch(message);
});

// A cell of 1/1200 m must not come back as 3 arc-seconds.
test.each([
  [0.5, 0.5],
  [1e-7, 3e-7],
  [1 / 1200, 1 / 1200],
])('a map with cells of %d × %d reads back', async (dx, dy) => {
  const written = { ...randomPatch(5, 4), dx, dy };
  const map = await read(Buffer.concat(writeAsc(written)));
  expect(map).toMatchObject({ nx: 5, ny: 4, dx, dy });
  expect(largestDifference(map.heights, written.heights)).toBeLessThan(1e-8);
});
