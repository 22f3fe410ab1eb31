// GDAL opens what the built command writes, and Roughcast reads what GDAL writes. Installs GDAL if need be.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { findProgram, ROOT, stop } from '../scripts/setup/programs.js';
import { systemInstallCommand, trySystemInstall } from '../scripts/setup/system-packages.js';
import { relativeError, roughcast, runChecks } from './support.js';

if (!findProgram('gdal_translate')) trySystemInstall(['gdal']);
if (!findProgram('gdal_translate')) stop('There is no GDAL.', systemInstallCommand(['gdal']));

const folder = mkdtempSync(join(tmpdir(), 'roughcast-gdal-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
// No command prints a map's samples, so the readers are bundled on their own.
await build({
  configFile: false,
  publicDir: false,
  logLevel: 'error',
  ssr: { noExternal: true },
  build: { ssr: join(ROOT, 'src', 'io', 'read-map.ts'), outDir: folder },
});
writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
const { readHeightMap } = await import(pathToFileURL(join(folder, 'read-map.js')));
const read = (name) => readHeightMap(readFileSync(join(folder, name)), { name });

function gdal(line) {
  const [program, ...args] = line.split(' ').filter(Boolean);
  return execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 });
}

/** The largest of some errors, or NaN if any is. */
const worst = (errors) => errors.reduce((a, b) => Math.max(a, b));

function generated(name) {
  const flags = '--size 128x64 --spacing 0.02,0.03 --wavelength 0.1 --correlation-length 0.2 --rms-height 1';
  return roughcast(
    'generate',
    ...flags.split(' '),
    '--backend',
    'cpu',
    '--force',
    '--out',
    join(folder, name),
  ).grid;
}

function opens(name) {
  return {
    name: `GDAL opens ${name} with its size, spacing and values`,
    limit: 1e-6,
    error: async () => {
      const { nx, ny, dx, dy } = generated(name);
      generated('ours.npy');
      const { heights } = await read('ours.npy');
      const { size, geoTransform } = JSON.parse(gdal(`gdalinfo -json ${name}`));
      const points = gdal(`gdal_translate -q -of XYZ ${name} /vsistdout/`).trim().split('\n');
      return worst([
        ...[nx, ny, nx * ny].map((count, n) => Math.abs([...size, points.length][n] - count)),
        relativeError(geoTransform[1], dx),
        relativeError(geoTransform[5], -dy),
        ...points.map((point) => {
          const [x, y, z] = point.split(' ').map(Number);
          return Math.abs(
            z - heights[Math.round(y / dy + (ny - 1) / 2) * nx + Math.round(x / dx + (nx - 1) / 2)],
          );
        }),
      ]);
    },
  };
}

// Whole numbers that every type holds. 0 is rare, but fills the first 32 × 32 so that a tile can be left out.
const [NX, NY] = [150, 100];
const sampleAt = (i, row) => (i < 32 && row < 32 ? 0 : (i * i + 7 * row + 3 * i * row) % 251);
const rows = Array.from({ length: NY }, (_, row) => Array.from({ length: NX }, (__, i) => sampleAt(i, row)));
const header = `ncols ${NX}\nnrows ${NY}\nxllcorner 500000\nyllcorner 4000000\ndx 2\ndy 3\n`;
writeFileSync(join(folder, 'source.asc'), header + rows.map((row) => `${row.join(' ')}\n`).join(''));

const US_FOOT = 1200 / 3937;
const DEGREE = (6_371_000 * Math.PI) / 180;
const TILED = '-co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=32';
const zeroIsVoid = { heightOf: (value) => value || NaN };
const noSpacing = { spacing: [null, null] };

/** Options for gdal_translate, and how the result differs from the source. */
const VARIANTS = [
  ...['Byte', 'UInt16', 'Int16', 'UInt32', 'Int32', 'Int64', 'Float32', 'Float64'].map((type) => [
    `-ot ${type}`,
  ]),
  ...['LZW', 'DEFLATE', 'ZSTD'].flatMap((method) =>
    [
      '-ot Int16 -co BLOCKYSIZE=100',
      '-ot Int32 -co PREDICTOR=2 -co ENDIANNESS=BIG',
      '-ot Float64 -co PREDICTOR=2',
      `-ot Float32 -co PREDICTOR=3 ${TILED}`,
    ].map((options) => [`-co COMPRESS=${method} ${options}`]),
  ),
  ['-co COMPRESS=ZSTD -co ZSTD_LEVEL=22 -ot Float64 -co TILED=YES'],
  ['-co COMPRESS=PACKBITS'],
  ['-co COMPRESS=LERC -ot Int16'],
  [`-co COMPRESS=LERC_DEFLATE -ot Float32 ${TILED}`],
  ['-co COMPRESS=LERC_ZSTD -ot Float64 -b 1 -b 1'],
  [`-co BIGTIFF=YES -co ENDIANNESS=BIG ${TILED}`],
  ['-ot UInt16 -co NBITS=12'],
  ['-ot Float32 -co NBITS=16'],
  ['-of COG -co BLOCKSIZE=64'],
  ['-ot Byte -b 1 -b 1 -b 1 -co INTERLEAVE=BAND'],
  ['-a_nodata 0', zeroIsVoid],
  [`-a_nodata 0 -co SPARSE_OK=YES ${TILED}`, zeroIsVoid],
  ['-ot Byte -b 1 -b 1 -co ALPHA=YES', zeroIsVoid],
  ['-ot Byte -mask 1 --config GDAL_TIFF_INTERNAL_MASK YES', zeroIsVoid],
  ['-a_scale 0.25 -a_offset -7', { heightOf: (value) => value / 4 - 7 }],
  ['-a_srs EPSG:32633+5773 -a_scale 0.25 -a_offset -7', { heightOf: (value) => value / 4 - 7 }],
  ['-a_srs EPSG:32633'],
  ['-a_srs EPSG:2229', { spacing: [2 * US_FOOT, 3 * US_FOOT] }],
  ['-a_srs EPSG:2229+6360', { spacing: [2 * US_FOOT, 3 * US_FOOT], heightOf: (value) => value * US_FOOT }],
  ['-a_srs EPSG:26910+8228', { heightOf: (value) => value * 0.3048 }],
  ['-a_srs EPSG:4326 -a_ullr 10 61 11.5 59', { spacing: [0.005 * DEGREE, 0.02 * DEGREE] }],
  [
    '-a_srs EPSG:4326 -a_ullr 10 61 11.5 59 -mo AREA_OR_POINT=Point',
    { spacing: [0.005 * DEGREE, 0.02 * DEGREE] },
  ],
  ['-a_srs EPSG:32633 -a_ullr 0 0 300 300', { isSouthUp: true }],
  ['-co PROFILE=BASELINE', noSpacing],
  ['-of PNG -ot Byte', noSpacing],
  ['-of PNG -ot UInt16 -a_nodata 0', { ...noSpacing, ...zeroIsVoid }],
];

function reads([options, { spacing = [2, 3], heightOf = (value) => value, isSouthUp } = {}], index) {
  return {
    name: `Roughcast reads gdal_translate ${options}`,
    limit: 1e-9,
    error: async () => {
      gdal(`gdal_translate -q -of GTiff ${options} source.asc theirs-${index}`);
      const { nx, ny, dx, dy, heights } = await read(`theirs-${index}`);
      const expected = (isSouthUp ? rows : rows.toReversed()).flat().map(heightOf);
      return worst([
        ...[nx, ny, dx, dy].map((value, n) => relativeError(value, [NX, NY, ...spacing][n])),
        ...expected.map((height, n) => (Object.is(height, heights[n]) ? 0 : Math.abs(height - heights[n]))),
      ]);
    },
  };
}

const srtm = {
  name: 'Roughcast reads an SRTM tile as GDAL writes it, and as its GeoTIFF',
  limit: 1e-9,
  error: async () => {
    const half = 1 / 2400;
    const place = `-a_srs EPSG:4326 -a_ullr ${-71 - half} ${-33 + half} ${-70 + half} ${-34 - half}`;
    gdal(`gdal_translate -q -ot Int16 -outsize 1201 1201 ${place} source.asc tile.tif`);
    gdal('gdal_translate -q -of SRTMHGT tile.tif S34W071.hgt');
    const [hgt, tiff] = [await read('S34W071.hgt'), await read('tile.tif')];
    return worst([
      ...['nx', 'ny', 'dx', 'dy'].map((key) => relativeError(hgt[key], tiff[key])),
      worst(hgt.heights.map((height, n) => Math.abs(height - tiff.heights[n]))),
    ]);
  },
};

await runChecks([opens('ours.tif'), opens('ours.asc'), ...VARIANTS.map(reads), srtm]);
