import { expect, test } from 'vitest';
import { randomValues, range } from '../support/numbers.ts';
import { pointsOf, readRows, scaled, tableText } from '../support/text.ts';

const ROWS = [
  [1.5, -2.25, 12.5, 4],
  [0.125, 7, -3, 2.5],
  [9.75, 0, 6.5, -8],
];
const POINTS = pointsOf(
  ROWS,
  (i) => 10 + i / 2,
  (j) => 2 * j - 1,
);
const each = (change, separator) => tableText(POINTS.map(change), separator);

test.each([
  ['row by row', tableText(POINTS, ' ')],
  ['column by column', tableText(POINTS.toSorted((a, b) => a[0] - b[0]))],
  ['descending', tableText(POINTS.toReversed())],
  ['shuffled', each((_, n) => POINTS[(5 * n) % 12])],
  ["in gnuplot's blocks", tableText(POINTS, ' ').replaceAll('\n10 ', '\n\n10 ')],
  ['under a title of three words', `Measured in air\n${tableText(POINTS, ' ')}`],
  ['with an intensity', each((point, n) => [...point, n % 5])],
  ['with labels', each((point, n) => [`P${n}`, ...point])],
  ["with pandas' index", `,0,1,2\n${each((point, n) => [n, ...point])}`],
  ['under their count', `12\n${tableText(POINTS, ' ')}`],
  ['with noise in their coordinates', each(([x, y, z], n) => [x + 1e-14 * n, y - 1e-14 * n, z])],
])('reads points %s, in metres with a warning', async (_, text) => {
  const codes = ['spacing-unit-assumed', 'height-unit-assumed'];
  expect(await readRows(text)).toEqual({ rows: ROWS, dx: 0.5, dy: 2, codes });
});

test.each([
  ['brackets', `x (mm),y (mm),z (µm)\n${tableText(POINTS)}`],
  ["NumPy's comment", `# x [mm] y [mm] z [um]\n${tableText(POINTS, ' ')}`],
  ['words', `x in mm  y in mm  z in microns\n${tableText(POINTS, ' ')}`],
  ['suffixes', `,x_mm,y_mm,z_um\n${each((point, n) => [n, ...point])}`],
  ['a row of their own', `Scan;;\nX;Y;Z\nmm;mm;µm\n${tableText(POINTS, ';').replaceAll('.', ',')}`],
  ['a row of their own, between spaces', `x y z\n(mm) (mm) (um)\n${tableText(POINTS, ' ')}`],
  ['another order', `"Height/um","Y/mm","X/mm",Note\n${each((point) => [...point.toReversed(), '"a, b"'])}`],
  ["Gwyddion's header", `# Channel: Z\n# Lateral units: mm\n# Value units: µm\n${tableText(POINTS, '\t')}`],
])('takes the units of points from %s', async (_, text) => {
  expect(await readRows(text)).toEqual({ rows: scaled(ROWS, 1e-6), dx: 5e-4, dy: 2e-3, codes: [] });
});

test('missing points are voids', async () => {
  const { rows } = await readRows(tableText(POINTS.filter((_, n) => n !== 0 && n !== 6)));
  expect(rows.flat()).toEqual(ROWS.flat().with(0, NaN).with(6, NaN));
});

test('longitude and latitude are converted at the centre', async () => {
  const map = await readRows(
    `lon,lat,elevation\n${tableText(
      pointsOf(
        ROWS,
        (i) => i,
        (j) => 59 + j,
      ),
    )}`,
  );
  expect(map.dy).toBeCloseTo((6_371_000 * Math.PI) / 180, 5);
  expect(map.dx).toBeCloseTo(map.dy / 2, 5);
});

const HEIGHTS = Array.from(randomValues(60), (value) => Number(value.toFixed(4)));
const PROFILE = HEIGHTS.map((z, n) => [n / 4, z]);
const STYLUS = [
  'Settings\r\nRun,3\r\nTip,Radius: 2 µm\r\nOrigin,1.0 mm, 2.0 mm\r\n\r\nName,From,To\r\nRa,1 mm,2 mm\r\n',
  'Trace\r\r\nLateral mm,Raw Micrometer,\r\n',
  tableText(PROFILE, ',', ',,\r\n'),
  '\r\nSummary\r\nPoints,60\r\n',
].join('');

test.each([
  ['a preamble and a trailer, in Latin-1', Buffer.from(STYLUS, 'latin1')],
  ['y for its heights', `x in mm,y in µm\n${tableText(PROFILE)}`],
  ['descending x', `Distance (mm)\tHeight (um)\n${tableText(PROFILE.toReversed(), '\t')}`],
  [
    'its heights first',
    `z [um];x [mm]\n${tableText(
      PROFILE.map((row) => row.toReversed()),
      ';',
    )}`,
  ],
  [
    'a constant y',
    `x/mm y/mm z/um\n${tableText(
      PROFILE.map(([x, z]) => [x, 5, z]),
      ' ',
    )}`,
  ],
])('reads a profile with %s', async (_, text) => {
  expect(await readRows(text)).toEqual({ rows: scaled([HEIGHTS], 1e-6), dx: 2.5e-4, dy: null, codes: [] });
});

test.each([
  ['one column', HEIGHTS.join('\n'), null],
  ['one column with decimal commas', HEIGHTS.join('\n').replaceAll('.', ','), null],
  ['one column and remarks', HEIGHTS.map((z) => `${z},checked\n`).join(''), null],
  ['one row', HEIGHTS.join(), null],
  ["pandas' index", `,z\n${tableText(HEIGHTS.map((z, n) => [n, z]))}`, null],
  ['two bare columns', tableText(PROFILE), 0.25],
])('reads a profile of %s', async (_, text, dx) => {
  expect(await readRows(text)).toMatchObject({ rows: [HEIGHTS], dx, dy: null });
});

test('whole numbers either side of a comma are x and z where x advances', async () => {
  expect(await readRows('0,5\n2,7\n4,1\n6,3\n')).toMatchObject({ rows: [[5, 7, 1, 3]], dx: 2 });
});

test('a lone 0 above a column is a height, with a warning that it may be a name', async () => {
  const text = '0\n1.5\n-2.5\n';
  const codes = ['first-line-assumed', 'height-unit-assumed'];
  expect(await readRows(text)).toMatchObject({ rows: [[0, 1.5, -2.5]], codes });
  expect(await readRows(text, { skipLines: 1 })).toMatchObject({
    rows: [[1.5, -2.5]],
    codes: codes.slice(1),
  });
});

test('a sample dropped from a long profile is a void', async () => {
  const map = await readRows(tableText(PROFILE.toSpliced(20, 1)));
  expect(map).toMatchObject({ rows: [HEIGHTS.with(20, NaN)], dx: 0.25 });
});

test.each([
  ['one decimal', (n) => (0.156 * n).toFixed(1)],
  ['less than a step', (n) => (0.07 * n).toFixed(1)],
  ['three digits', (n) => (n / 3).toPrecision(3)],
  ['single precision', (n) => Math.fround(100 + n / 7)],
])('x rounded to %s has the step from first to last', async (_, x) => {
  const map = await readRows(tableText(HEIGHTS.map((z, n) => [x(n), z])));
  expect(map.rows).toEqual([HEIGHTS]);
  expect(map.dx).toBeCloseTo((x(59) - x(0)) / 59, 10);
});

test('a grid may have rounded coordinates', async () => {
  const points = pointsOf(
    ROWS,
    (i) => (i / 3).toFixed(1),
    (j) => (j / 7).toFixed(2),
  );
  expect(await readRows(tableText(points))).toMatchObject({
    rows: ROWS,
    dx: expect.closeTo(1 / 3, 9),
    dy: 0.145,
  });
});

test.each([
  ['scattered points', tableText(range(20).map((n) => HEIGHTS.slice(3 * n, 3 * n + 3))), /scattered/],
  ['a diagonal', `x,y,z\n${tableText(range(6).map((n) => [n, n, 1]))}`, /scattered/],
  [
    'an uneven grid',
    tableText(
      pointsOf(
        ROWS,
        (i) => i,
        (j) => [0, 1, 3][j],
      ),
    ),
    /unevenly spaced along y/,
  ],
  ['an uneven profile', tableText([0, 1, 2, 4, 5].map((x) => [x, 0.5])), /unevenly spaced/],
  [
    'a profile that speeds up',
    tableText(HEIGHTS.map((z, n) => [(n ** 1.1).toFixed(1), z])),
    /unevenly spaced/,
  ],
  ['a repeated point', tableText([...POINTS, POINTS[1]]), /line 13 repeats the point \(10.5, -1\)/],
  ['a missing coordinate', `x,y,z\n${tableText(POINTS.with(2, ['', 1, 1]))}`, /line 4 lacks a coordinate/],
  ['units in the cells', each(([x, y, z]) => [`${x} mm`, y, z]), /line 1 is "10 mm/],
  ['a damaged first point', tableText(PROFILE.with(0, [0, 'O.5'])), /line 1 has "O.5"/],
  ['a word before the first x', `about ${tableText(PROFILE)}`, /line 1 has "about 0"/],
  ['a damaged last point', tableText(PROFILE.with(59, ['14.7S', 1])), /line 60 has "14.7S"/],
])('refuses %s', async (_, text, message) => {
  await expect(readRows(text)).rejects.toThrow(message);
});

test('three columns that half fill a grid need --layout', async () => {
  const text = '0 0 1\n0 1 2\n1 1 3\n2 2 4\n';
  await expect(readRows(text)).rejects.toThrow(/matrix or points.*--layout/);
  expect((await readRows(text, { layout: 'points' })).rows.flat()).toEqual([
    1,
    NaN,
    NaN,
    2,
    3,
    NaN,
    NaN,
    NaN,
    4,
  ]);
});
