// Maps as users really have them, each with its right result. The command, the library and the page all read these.
import { deflateSync } from 'node:zlib';
import { writeCsv } from '../../src/io/text/write-csv.ts';
import { detrend } from '../../src/physics/surface/detrend.ts';
import { geoKeys, numberBytes, tiffBytes, x3pBytes, x3pXml, zipBytes } from './binary-files.ts';
import { ascText, npyBytes } from './files.ts';
import { range } from './numbers.ts';

const [NX, NY] = [12, 9];
const heightAt = (i, j) => Math.round(40 * Math.exp(Math.sin(0.9 * i + j) + 0.5 * Math.cos(1.3 * j))) / 32;
/** From the smallest y. */
const ROWS = range(NY).map((j) => range(NX).map((i) => heightAt(i, j)));
const mapRows = (change) => ROWS.map((row, j) => row.map((height, i) => change(height, i, j)));
const marked = (mark) => mapRows((height, i, j) => (i === 2 * j && j % 2 ? mark : height));
const scaled = (factor) => mapRows((height) => height * factor);
const HOLED = marked(NaN);
const PROFILE = range(60).map((i) => heightAt(i, 0));

const asc = (rows, header = {}) => ascText(rows.toReversed(), { xllcorner: 4e5, yllcorner: 5e6, ...header });
const matrix = (rows) => rows.map((row) => `${row.join()}\n`).join('');
const points = (rows, [x0, y0, step] = [0, 0, 2]) =>
  rows.flatMap((row, j) => row.map((z, i) => `${x0 + i * step} ${y0 + j * step} ${z}\n`));
const PLACED = { 33_550: [2, 2, 0], 33_922: [0, 0, 0, 4e5, 5e6, 0] };
const tiff = (rows, tags = {}, options = {}) =>
  tiffBytes(rows.toReversed(), {
    tags: { ...PLACED, ...geoKeys({ 1024: 1, 3072: 32_633 }), ...tags },
    ...options,
  });
const plainTiff = (rows) => tiffBytes(rows.toReversed());
const npy = (values, shape) => npyBytes(Float64Array.from(values), { shape });
const aux = (content) => `<PAMDataset><PAMRasterBand band="1">${content}</PAMRasterBand></PAMDataset>`;

const EARTH =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],UNIT["Degree",0.0174532925199433]]';
const projected = (method, unit = 'Meter",1') =>
  `PROJCS["Some grid",${EARTH},PROJECTION["${method}"],UNIT["${unit}]]`;
const vertical = (unit) => `VERTCS["Some height",VDATUM["Sea"],PARAMETER["Direction",1.0],UNIT["${unit}]]`;
const FOOT = 'Foot",0.3048';
const MOON_RADIUS = 1_737_400;

/** LERC 2 version 4 at its plainest: a run-length mask of one literal run, then the valid floats as they are. */
function lerc(bytes) {
  const values = new Float32Array(new Uint8Array(bytes).buffer);
  const valid = values.filter((value) => !Number.isNaN(value));
  const mask = Buffer.alloc(Math.ceil(values.length / 8));
  values.forEach((value, n) => (mask[n >> 3] |= Number.isNaN(value) ? 0 : 128 >> (n % 8)));
  const extremes = [Math.min(...valid), Math.max(...valid)];
  const body = Buffer.concat([
    numberBytes([0, ...extremes], 'Float64'),
    numberBytes([mask.length + 4], 'Int32'),
    numberBytes([mask.length], 'Int16'),
    mask,
    numberBytes([-32_768], 'Int16'),
    numberBytes(extremes, 'Float32'),
    Buffer.of(1),
    numberBytes([...valid], 'Float32'),
  ]);
  const header = numberBytes([4, 0, NY, NX, 1, valid.length, 8, 42 + body.length, 6], 'Int32');
  const blob = Buffer.concat([Buffer.from('Lerc2 '), header, body]);
  // Fletcher's checksum, of all that follows it.
  let [low, high] = [0xffff, 0xffff];
  for (let at = 14; at < blob.length; at += 2) {
    low = (low + 256 * blob[at] + (blob[at + 1] ?? 0)) % 0xffff;
    high = (high + low) % 0xffff;
  }
  blob.writeUInt32LE(high * 65_536 + low, 10);
  return blob;
}
const lercTiff = (pack) => tiff(HOLED, { 259: [34_887], 50_674: [4, 0] }, { rowsPerStrip: NY, pack });

const OWN_CSV = Buffer.concat(
  writeCsv({ nx: NX, ny: NY, dx: 2, dy: 2, heights: Float64Array.from(ROWS.flat()) }),
);
const profileRows = (rowOf) => PROFILE.map((z, n) => `${rowOf(z, n)}\n`).join('');
const STRIP = mapRows((height, i, j) => (Math.abs(i - j - 1.5) < 2 ? height : NaN));
const uneven = (n) => 2 * n + (n % 3 === 1 ? 0.6 : 0);

/**
 * `files` holds the map first. The result is a `refusal`, or a map with this `warning` and no other alarm.
 * Its heights are `rows`, by default ROWS, and its spacing is `dx`, by default 2.
 * A `cure` has the options that the message offers, and the result that they give.
 */
export const AWKWARD_MAPS = [
  ...[
    ['a.asc', -9999, asc(marked(-9999))],
    ['a.tif', -32_767, tiff(marked(-32_767))],
    ['a.xyz', 1e6, points(marked(1e6)).join('')],
  ].map(([name, mark, content]) => ({
    about: `an undeclared ${mark} in ${name}`,
    files: { [name]: content },
    warning: ['stray-values', `The value ${mark},`],
    rows: marked(mark),
    cure: [{ nodata: String(mark) }, { rows: HOLED }],
  })),
  {
    about: 'metres, with heights in feet',
    files: { 'a.asc': asc(ROWS), 'a.prj': `${projected('Transverse_Mercator')},${vertical(FOOT)}` },
    rows: scaled(0.3048),
  },
  {
    about: 'feet, with heights in metres',
    files: {
      'a.asc': asc(ROWS),
      'a.prj': `${projected('Transverse_Mercator', FOOT)},${vertical('Meter",1')}`,
    },
    dx: 0.6096,
  },
  {
    about: "ArcInfo's feet",
    files: { 'a.asc': asc(ROWS), 'a.prj': 'Projection UTM\nUnits FEET\nZunits NO\n' },
    dx: 0.6096,
  },
  ...['Mercator_Auxiliary_Sphere', 'Mercator_1SP'].map((method) => ({
    about: `${method} in a .prj`,
    files: { 'a.asc': asc(ROWS), 'a.prj': projected(method) },
    warning: ['mercator-spacing', '1.51 × 1.51 m'],
  })),
  {
    about: 'EPSG:3395',
    files: { 'a.tif': tiff(ROWS, geoKeys({ 1024: 1, 3072: 3395 })) },
    warning: ['mercator-spacing', '1.51 × 1.51 m'],
  },
  ...[
    ['a.asc', asc(ROWS, { xllcorner: 10, yllcorner: 60 - 4.5 / 1024, cellsize: 1 / 1024 })],
    ['a.xyz', points(ROWS, [10, 60 - 4 / 1024, 1 / 1024]).join('')],
  ].map(([name, content]) => ({
    about: `an unusual cell of degrees in ${name}`,
    files: { [name]: content },
    warning: ['absurd-slopes', 'look like degrees'],
    dx: 1 / 1024,
    cure: [{ spacing: '54.29,108.6' }, { dx: 54.29 }],
  })),
  {
    about: 'no-data in an .aux.xml',
    files: { 'a.tif': tiff(marked(-999.9)), 'a.tif.aux.xml': aux('<NoDataValue>-9.999E+02</NoDataValue>') },
    rows: HOLED,
  },
  {
    about: 'a scale in an .aux.xml',
    files: { 'a.tif': tiff(scaled(32)), 'a.tif.aux.xml': aux('<Scale>0.03125</Scale>') },
  },
  {
    about: 'a world file',
    files: { 'a.tif': plainTiff(ROWS), 'a.tfw': '2\r\n0\r\n0\r\n-2\r\n400001\r\n5000001\r\n' },
  },
  {
    about: 'a world file and a .prj in feet',
    files: { 'a.tif': plainTiff(ROWS), 'a.tfw': '2\n0\n0\n-2\n1\n1\n', 'a.prj': projected('Albers', FOOT) },
    dx: 0.6096,
  },
  {
    about: 'floats in metres under a z increment',
    files: {
      'a.x3p': x3pBytes(
        x3pXml(NX, NY, { z: { Increment: 1e-6 } }),
        numberBytes(scaled(1e-6).flat(), 'Float64'),
      ),
    },
    warning: ['subatomic-heights', 'Give the unit'],
    rows: scaled(1e-12),
    dx: 2e-6,
    cure: [{ heightUnit: 'm' }, { rows: scaled(1e-6), dx: 2e-6 }],
  },
  {
    about: 'radians',
    files: { 'a.txt': `pixel size=2 m\ndata unit=rad\n${matrix(ROWS)}` },
    refusal: 'no length. If they are heights, give --height-unit',
    cure: [{ heightUnit: 'cm' }, { rows: scaled(0.01) }],
  },
  ...[
    ['a.xyz', `east north depth\n${points(ROWS).join('')}`],
    ['a.tif', tiff(ROWS, geoKeys({ 1024: 1, 3072: 32_633, 4096: 5715 }))],
  ].map(([name, content]) => ({
    about: `depths in ${name}`,
    files: { [name]: content },
    warning: ['depth-turned-over', 'turned over'],
    rows: scaled(-1),
  })),
  {
    about: 'degrees on the Moon',
    files: {
      'a.tif': tiff(ROWS, {
        33_550: [0.01, 0.01, 0],
        33_922: [0, 0, 0, 0, 0.045, 0],
        34_735: [1, 1, 0, 2, 1024, 0, 1, 2, 2057, 34_736, 1, 0],
        34_736: [MOON_RADIUS],
      }),
    },
    warning: ['degrees-converted', '303.2 × 303.2 m'],
    dx: (MOON_RADIUS * Math.PI) / 18_000,
  },
  {
    about: 'a code that implies its unit',
    files: { 'a.tif': tiff(ROWS, geoKeys({ 1024: 1, 3072: 2227 })) },
    warning: ['spacing-unit-assumed', 'EPSG:2227'],
  },
  {
    about: 'a last row cut in mid-number',
    files: { 'a.csv': `x,z\n${profileRows((z, n) => `${2 * n},${(10 + z).toFixed(5)},,`).slice(0, -10)}` },
    warning: ['last-row-cut', 'a window'],
    rows: [PROFILE.map((z, n) => (n < 59 ? 10 + z : 1))],
    cure: [{ window: '0,0,59,1' }, { rows: [PROFILE.slice(0, 59).map((z) => 10 + z)] }],
  },
  { about: "Roughcast's own .csv", files: { 'a.csv': OWN_CSV } },
  {
    about: 'the first half of it',
    files: { 'a.csv': `${String(OWN_CSV).split('\n').slice(0, 8).join('\n')}\n` },
    refusal: 'cut short',
  },
  ...[
    `O 1.5\n${profileRows((z, n) => `${2 * n} ${z}`)}`,
    `${profileRows((z, n) => `${2 * n} ${z}`)}l2O 1.5\n`,
  ].map((text, n) => ({
    about: `a damaged ${n ? 'last' : 'first'} line`,
    files: { 'a.txt': text },
    warning: ['line-left-out', n ? 'Line 61 ' : 'Line 1 '],
    rows: [PROFILE],
  })),
  {
    about: 'voids written Bad',
    files: { 'a.csv': `# Width: 24 m\n# Height: 18 m\n# Value units: cm\n${matrix(marked('Bad'))}` },
    refusal: '--nodata Bad',
    cure: [{ nodata: 'Bad' }, { rows: HOLED.map((row) => row.map((height) => height / 100)) }],
  },
  {
    about: 'voids written No Data',
    files: { 'a.xyz': points(marked('No Data')).join('') },
    refusal: '--nodata "No Data"',
    cure: [{ nodata: 'No Data' }, { rows: HOLED }],
  },
  ...[
    ['a Surfer grid', `DSAA\n12 9\n0 22\n0 16\n0 6\n${matrix(ROWS)}`],
    [
      'a ZMap grid',
      `! Hills\n@hills HEADER, GRID, 4\n15, 1e30, , 7, 1\n9, 12, 0, 22, 0, 16\n@\n${matrix(ROWS)}`,
    ],
    ['.sdf', `aISO-1.0\nNumPoints = 12\n*\n${matrix(ROWS)}*\n`],
    ['Nanoscope', `\\*File list\r\n\\Version: 1\r\n${'\0\x01'.repeat(99)}`],
    ['.nid', `[DataSet]\r\nVersion=2\r\n#!${'\0\x01'.repeat(99)}`],
    ['.sur', `DIGITAL SURF${'\0\x01'.repeat(99)}`],
    ["Gwyddion's own", `GWYPGwyContainer${'\0\x01'.repeat(99)}`],
    ['.opd', `\x01\0Directory${'\0\x01'.repeat(99)}`],
  ].map(([format, content]) => ({ about: format, files: { 'a.dat': content }, refusal: format })),
  {
    about: 'heights and their uncertainty',
    files: { 'a.tif': tiff(mapRows((height) => [height, height / 8])) },
    warning: ['first-band-read', '2 bands'],
    cure: [{ band: '2' }, { rows: scaled(1 / 8) }],
  },
  { about: 'LERC', files: { 'a.tif': lercTiff(lerc) }, rows: HOLED },
  {
    about: 'LERC in Deflate',
    files: { 'a.tif': lercTiff((bytes) => deflateSync(lerc(bytes))) },
    rows: HOLED,
  },
  {
    about: 'an .npz of heights and spacing',
    files: { 'a.npz': zipBytes({ 'dx.npy': npy([2], '()'), 'z.npy': npy(ROWS.flat(), '(9, 12)') }) },
    dx: null,
  },
  {
    about: 'an .npz of two maps',
    files: {
      'a.npz': zipBytes({ 'a.npy': npy(scaled(2).flat(), '(9, 12)'), 'b.npy': npy(ROWS.flat(), '(9, 12)') }),
    },
    refusal: '--array',
    cure: [{ array: 'b' }, { dx: null }],
  },
  {
    about: 'an uneven profile',
    files: {
      'a.txt': range(61)
        .map((n) => `${uneven(n)} ${uneven(n) / 4}\n`)
        .join(''),
    },
    refusal: '--resample',
    cure: [{ resample: true }, { warning: ['resampled', 'smooths'], rows: [range(61).map((n) => n / 2)] }],
  },
  {
    about: 'a sparse strip of points',
    files: {
      'a.xyz': points(STRIP)
        .filter((line) => !line.includes('NaN'))
        .join(''),
    },
    rows: STRIP,
  },
  {
    about: 'a profile with a valid flag',
    files: {
      'a.txt': `X;Y;valid\n[m];[m];[1/0]\n${profileRows((z, n) => `${2 * n};${z};${n === 7 ? 0 : 1}`)}`,
    },
    rows: [PROFILE.with(7, NaN)],
  },
  {
    about: 'a map past the size limit',
    // Only the last of its tiles, at the smallest y, is in the file.
    files: {
      'a.tif': tiff(
        ROWS,
        {
          256: [NX],
          257: [2 ** 21 + NY],
          324: [...Array(2 ** 11).fill(0), 8],
          325: [...Array(2 ** 11).fill(0), 4 * 16 * 1024],
          322: [16],
          323: [1024],
        },
        { tile: 16, pack: (bytes) => Buffer.concat([bytes], 4 * 16 * 1024) },
      ),
    },
    refusal: '--window',
    cure: [{ window: '1,2,10,6' }, { rows: ROWS.slice(2, 8).map((row) => row.slice(1, 11)) }],
  },
];

/** A case as it stands, then with its cure: its title, files, options and result. */
export function readingsOf({ about, files, cure, ...result }) {
  return [
    [about, files, {}, { rows: ROWS, dx: 2, ...result }],
    ...(cure ? [[`${about}, with its cure`, files, cure[0], { rows: ROWS, dx: 2, ...cure[1] }]] : []),
  ];
}

/** The codes that say no more than that a unit is missing, or that judge the heights and not the reading. */
export const NO_ALARM = /unit-assumed|no-spacing|few-hills|no-model-fits|form-dominates/;

export function rmsAbout(rows, trend) {
  const map = { nx: rows[0].length, ny: rows.length, heights: Float64Array.from(rows.flat()) };
  const rest = detrend(map, trend).filter((height) => !Number.isNaN(height));
  return Math.hypot(...rest) / Math.sqrt(rest.length);
}
