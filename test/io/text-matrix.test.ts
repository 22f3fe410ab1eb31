import { expect, test } from 'vitest';
import { writeCsv } from '../../src/io/text/write-csv.ts';
import { largestDifference, randomValues, range } from '../support/numbers.ts';
import { readRows, scaled, tableText } from '../support/text.ts';

const ROWS = [
  [1.5, -2.25, 1234.5, 4],
  [0.125, 7, -3, 2.5],
  [9.75, 0, 6.5, -8],
];
const CSV = tableText(ROWS);
const SEMICOLONS = tableText(ROWS, ';').replaceAll('.', ',');
const spelt = (spell, separator) =>
  tableText(
    ROWS.map((row) => row.map(spell)),
    separator,
  );
const framed = (corner, x, y, separator) =>
  tableText([[corner, ...range(4).map(x)], ...ROWS.map((row, j) => [y(j), ...row])], separator);
const gwyddion = (keys, values) => keys.map((key, n) => `# ${key}: ${values[n]}\n`).join('');
const ENGLISH = ['Channel', 'Width', 'Height', 'Value units'];
const HEADER = gwyddion(ENGLISH, ['Z', '10.00 µm', '600 nm', 'nm']);

test.each([
  ['commas', CSV],
  ['commas and spaces', tableText(ROWS, ', ')],
  ['tabs', tableText(ROWS, '\t')],
  ['bars', tableText(ROWS, '|')],
  ['no-break spaces', tableText(ROWS, '\u00a0')],
  ['aligned columns', spelt((value) => value.toExponential(7).padStart(16), '')],
  ['semicolons and decimal commas', SEMICOLONS],
  ['spaces and decimal commas', SEMICOLONS.replaceAll(';', ' ')],
  ['quoted decimal commas', spelt((value) => `"${value}"`.replace('.', ','))],
  ['sep=;', `sep=;\n${SEMICOLONS}`],
  ['trailing separators', tableText(ROWS, ',', ',\n')],
  ['a trailing separator on all rows but the last', tableText(ROWS, ';', ';\n').slice(0, -2)],
  ["a spreadsheet's margins", `,,,,\n${tableText(ROWS.map((row) => ['', ...row]))},,,,\n`],
  ['Fortran exponents', spelt((value) => value.toExponential().replace('e', 'D'), ' ')],
  ['the Unicode minus', CSV.replaceAll('-', '−')],
  ['thousands commas', CSV.replace('1234.5', '"1,234.5"')],
  ['thousands points', SEMICOLONS.replace('1234', '1.234')],
  ['thousands spaces', SEMICOLONS.replace('1234', '1\u202f234')],
  ['thousands apostrophes', CSV.replace('1234', "1'234")],
  ['Windows line ends and a byte-order mark', `\uFEFF${tableText(ROWS, ',', '\r\n')}`],
  ['old Mac line ends', tableText(ROWS, ',', '\r')],
  ['UTF-16', Buffer.from(`\uFEFF${CSV}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${CSV}`, 'utf16le').swap16()],
  [
    'en dashes in windows-1252',
    Buffer.from(`${'\x96'.repeat(40)}\n${CSV.replaceAll(/(?<!e)-/g, '\x96')}`, 'latin1'),
  ],
  ['titles, comments and blank rows', `Scan 12, 2024\n\n${CSV.replace('\n', ' # first\n \n% next\n')}End\n`],
  ['its size above it', `4 3\n${tableText(ROWS, ' ')}`],
  ['column names', `x0,x1,x2,x3\n${CSV}`],
  ['row labels', tableText(ROWS.map((row, j) => [`line ${j}`, ...row]))],
  [
    "pandas' index and header",
    framed(
      '',
      (i) => i,
      (j) => j,
    ),
  ],
  ["pandas' header alone", `0,1,2,3\n${spelt((value) => value.toFixed(3))}`],
  [
    "pandas' printout",
    framed(
      '',
      (i) => i,
      (j) => j,
      '  ',
    ),
  ],
  [
    "R's write.csv",
    framed(
      '""',
      (i) => `"V${i + 1}"`,
      (j) => `"${j + 1}"`,
    ),
  ],
  [
    "R's write.table",
    framed(
      '',
      (i) => `"V${i + 1}"`,
      (j) => `"${j + 1}"`,
      ' ',
    ).trimStart(),
  ],
])('reads a matrix with %s', async (_, text) => {
  expect(await readRows(text)).toEqual({ rows: ROWS, dx: null, dy: null, codes: ['height-unit-assumed'] });
});

test.each(['', 'NaN', 'nan', 'NA', '#N/A', '#DIV/0!', '-1.#IND', 'inf'])(
  '"%s" is a void, even first',
  async (mark) => {
    const { rows } = await readRows(CSV.replace('1.5', mark).replace('0.125', mark).replace('-8', mark));
    expect(rows.flat()).toEqual(ROWS.flat().map((value, n) => ([0, 4, 11].includes(n) ? NaN : value)));
  },
);

test.each([
  ['a plane', range(6).map((j) => range(7).map((i) => i + 2 * j))],
  ['a plane with a void corner', range(4).map((j) => range(4).map((i) => 4 * j + i || NaN))],
  ['a bowl', range(8).map((j) => range(8).map((i) => i * i + j * j))],
  ['three columns in three rows', range(3).map((j) => [1, 2, 3].map((i) => 3 * j + i))],
  ['numbers that look grouped', range(2).map((j) => [100, 200 + j, 300])],
])('%s is heights only', async (_, rows) => {
  for (const separator of [',', ' ']) expect((await readRows(tableText(rows, separator))).rows).toEqual(rows);
});

test.each([
  ['an empty corner', '', 1],
  ['a zero in the corner', 0, 1],
  ['a unit in the corner', 'y \\ x (mm)', 1e-3],
])('the first row and column are axes, with %s', async (_, corner, unit) => {
  const map = await readRows(
    framed(
      corner,
      (i) => i / 2,
      (j) => 10 - 2 * j,
    ),
  );
  expect(map).toMatchObject({ rows: ROWS.toReversed(), dx: 0.5 * unit, dy: 2 * unit });
  expect(map.codes.includes('spacing-unit-assumed')).toBe(unit === 1);
});

test.each([
  ['English', HEADER + CSV],
  ['Latin-1', Buffer.from(HEADER + CSV, 'latin1')],
  [
    'German',
    gwyddion(['Kanal', 'Breite', 'Höhe', 'Einheiten'], ['Z', '10,00 µm', '6000 Å', 'nm']) + SEMICOLONS,
  ],
  ['Chinese', gwyddion(['通道', '宽度', '高度', '单位'], ['Z', '1e-5 m', '0.6 μm', 'nm']) + CSV],
  ['a spreadsheet', HEADER.replaceAll('\n', ',,,\n') + CSV],
  ['steps', `dx = 2.5 um\ndy = 200 nm\nZ unit = nm\n${CSV}`],
])('takes the spacing and unit from a header in %s', async (_, text) => {
  expect(await readRows(text)).toEqual({ rows: scaled(ROWS, 1e-9), dx: 2.5e-6, dy: 2e-7, codes: [] });
});

test('a line of bare separators is skipped with a warning, or kept as voids', async () => {
  const text = CSV.replace('\n', '\n,,,\n');
  expect(await readRows(text)).toMatchObject({
    rows: ROWS,
    codes: ['empty-rows-skipped', 'height-unit-assumed'],
  });
  expect((await readRows(text, { emptyRows: 'voids' })).rows).toEqual(
    ROWS.toSpliced(1, 0, Array(4).fill(NaN)),
  );
});

const NARROW = [...ROWS, [2, 1, 5]].map((row) => row.slice(0, 3));
const TIMED = range(6).map((j) => [j / 2, (j * j) % 5, 3, 2]);
test.each([
  ['1,234\t5,678\n', /"1,234" on line 1 .* --decimal comma/, { decimal: 'comma' }, [[1.234, 5.678]]],
  ['1,234\t5,678\n', /--decimal point/, { decimal: 'point' }, [[1234, 5678]]],
  ['3,5\n1,2\n7,4\n', /one number or two.*--decimal comma/, { decimal: 'comma' }, [[3.5, 1.2, 7.4]]],
  [tableText(NARROW), /scattered.*--layout matrix/, { layout: 'matrix' }, NARROW],
  [tableText(TIMED), /first column.*--layout profile/, { layout: 'profile' }, [TIMED.map((row) => row[1])]],
  [`7,0.5\n${CSV}`, /line 1 has 2 values .* --skip-lines 1/, { skipLines: 1 }, ROWS],
  [HEADER.replace('units: nm', 'units: V') + CSV, /"V".*--height-unit/, { heightUnit: 'm' }, ROWS],
  [
    '0,1,2,3\n1,5,2,8\n2,1,9,4\n3,7,3,6',
    /--layout axes/,
    { layout: 'axes' },
    [
      [5, 2, 8],
      [1, 9, 4],
      [7, 3, 6],
    ],
  ],
])('%j is in doubt, and the flag that the message names settles it', async (text, message, options, rows) => {
  await expect(readRows(text)).rejects.toThrow(message);
  expect((await readRows(text, options)).rows).toEqual(rows);
});

test.each([
  ['a word in the first row', CSV.replace('1.5', 'high'), /line 1 has "high"/],
  ['a word in the middle', CSV.replace('-3', '-3x'), /line 2 has "-3x"/],
  ['a word in the last row', CSV.replace('-8', 'low'), /line 3 has "low"/],
  ['a hexadecimal number', CSV.replace('-3', '0x3'), /line 2 has "0x3"/],
  ['a short row', CSV.replace('7,', ''), /line 2 has 3 values where other rows have 4/],
  ['a long row', tableText(ROWS, ',', ',\n').replace('7,', '7,7,'), /line 2 has 5 values/],
  ['a cut last row', CSV.slice(0, -10), /line 3 has 1 value /],
  ['a title between rows', CSV.replace('\n', '\r\r\nSecond scan\n'), /line 2 has "Second scan"/],
  ['both decimal marks', SEMICOLONS.replace('6,5', '6.5'), /line 3 has "6.5"/],
  ['two channels', HEADER + CSV + HEADER + CSV, /second channel starts at line 9/],
  ['prose', 'Dear reader,\nthere are 2 lines here.\n', /not a format that Roughcast reads.*\.asc.*PNG/],
  ['binary data', new Uint8Array(randomValues(99).buffer), /not a format that Roughcast reads/],
  ['a GRASS grid', `north: 3\nrows: 3\ncols: 4\n${CSV}`, /GRASS/],
])('refuses %s', async (_, text, message) => {
  await expect(readRows(text)).rejects.toThrow(message);
});

test.each(['utf8', 'utf16le'])(
  'characters and line ends survive the cuts between %s chunks',
  async (encoding) => {
    const row = '−1,−2,−3,−4,−5,−6,−7,−8\r\n';
    for (const padding of range(8)) {
      const text = Buffer.from(`\uFEFF#${' '.repeat(65_502 + 5 * padding)}\r\n${row.repeat(3)}1,2`, encoding);
      await expect(readRows(text)).rejects.toThrow('line 5 has 2 values');
    }
  },
);

test.each([
  [5, 4],
  [3, 8],
  [2, 5],
  [6, 1],
])('a written .csv of %d × %d reads back, and is plain rows under comments', async (nx, ny) => {
  const heights = randomValues(nx * ny);
  const bytes = Buffer.concat(writeCsv({ nx, ny, dx: 1e-7, dy: 0.3, heights }));
  const { rows, ...rest } = await readRows(bytes);
  expect(rest).toEqual({ dx: 1e-7, dy: ny === 1 ? null : 0.3, codes: [] });
  expect(largestDifference(rows.flat(), heights)).toBeLessThan(1e-8);
  const plain = bytes
    .toString()
    .match(/^[^#\n].*/gm)
    .map((line) => line.split(',').map(Number));
  expect(plain).toEqual(rows);
});
