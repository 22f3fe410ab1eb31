// One hill, saved as people have their profiles.
import { expect, test } from 'vitest';
import { flagOf } from '../../src/base/diagnostics.ts';
import { flagsOf } from '../../src/cli/arguments.ts';
import { command } from '../../src/cli/commands/link.ts';
import { readHeightMap, readTerrain } from '../../src/library/files.ts';
import { heightAt } from '../../src/study/radio/coverage/ground.ts';
import { expectRefusal, run, runJson } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';
import { range } from '../support/numbers.ts';
import { tableText } from '../support/text.ts';

/** Straight between its corners, so that points left out elsewhere lose nothing. */
const hill = (x) => 50 + Math.max(0, 30 - Math.abs(x - 700) / 10);
const PLACES = range(41).map((n) => 50 * n);
const table = (header, row, places = PLACES) => `${header}\n${tableText(places.map((x) => row(x, hill(x))))}`;
const METRIC = 'distance (m),height (m)';
const UNEVEN = [0, 130, 400, 400, 700, 810, 1000, 1730, 2000];
const marked = (mark, at) => (x, z) => [x, at.includes(x) ? mark : z];
const sg3 = (first, row, places) =>
  [
    `Made up\nTx LAT:,48.1\nFirst Point TX or RX:,${first}\n#`,
    table(
      'Distance from first point,Gnd hgt a.m.s.l.,Coverage Code,Ground cover height,Radio Met Code\n' +
        `[km],[m],(1-5),[m],(1 3 4)\n{Begin of Profile}\nNumber of Points:,${places.length}`,
      (x, z) => [...row(x, z), 2, 10, 4],
      places,
    ),
    '{End of Profile}\n{Begin of Measurements}\n98.2,12,19,1,7\n98.2,12,19,1,8\n{End of Measurements}\n',
  ].join('\n');

// oxfmt-ignore
const LAYOUTS = Object.entries({
  'feet above the sea': table('Distance (km),Elevation (ft MSL)', (x, z) => [x / 1e3, z / 0.3048]),
  'miles': table('Distance [mi.],Ground in feet', (x, z) => [x / 1609.344, z / 0.3048]),
  'units in a title': table('Distances in km; heights in feet\n\ndistance,height', (x, z) => [x / 1e3, z / 0.3048]),
  'suffixes': table('dist_NM,elev_ft_amsl', (x, z) => [x / 1852, z / 0.3048]),
  'a row of units': table('d,h\nkm,masl', (x, z) => [x / 1e3, z]),
  'ITU-R P.452': table('d (km),h(m),clutter (m),zone,zone number', (x, z) => [x / 1e3, z, 5, x > 900 ? 'B' : 'A2', 2]),
  'a zone between': table('h (m),zone,d (km)', (x, z) => [z, 'A1', x / 1e3]),
  'clutter first': table('range (m),clutter height (m),terrain height (m)', (x, z) => [x, 5, z]),
  'SG3': sg3('T', (x, z) => [x / 1e3, z], PLACES),
  'SG3 from the receiver': sg3('R', (x, z) => [2 - x / 1e3, z], UNEVEN.toReversed()),
  'an ITM .pfl': `40,50,${PLACES.map(hill)}\n`,
  'a distance and a place': table('distance,x,y,elevation', (x, z) => [x, 4e5 + 0.6 * x, 5e6 - 0.8 * x, z]),
  'the same with no names': table('', (x, z) => [x, 4e5 + 0.6 * x, 5e6 - 0.8 * x, z]),
  'only a place': table('easting,northing,z', (x, z) => [4e5 + 0.6 * x, 5e6 - 0.8 * x, z]),
  'degrees': table('latitude,longitude,altitude (m)', (x, z) => [60, 11 + (2 * x) / 111_194.9266, z]),
  'uneven steps': table(METRIC, (x, z) => [x, z], UNEVEN),
  'empty cells': table(METRIC, marked('NaN', [0, 500, 550, 2000])),
});

async function expectHill(text, options) {
  const terrain = await readTerrain(Buffer.from(text), options);
  expect(terrain.dx * (terrain.nx - 1)).toBeCloseTo(2000, 2);
  // Uneven points are met within half a fine step.
  for (const x of PLACES) expect(Math.abs(heightAt(terrain, x) - hill(x))).toBeLessThan(0.03);
}

test.each(LAYOUTS)('%s is the same hill, with any separator, decimal mark or title', async (_, text) => {
  await expectHill(text);
  await expectHill(text.replaceAll(',', ';').replaceAll(/(?<=\d)\.(?=\d)/g, ','));
  await expectHill(`Path from the mast (draft)\n\n${text.replaceAll(',', '\t')}`);
});

// oxfmt-ignore
test.each([
  ['bare kilometres', table('', (x, z) => [x / 1e3, z]), '--distance-unit km', { distanceUnit: 'km' }],
  ['nm for nautical miles', table('distance (nm),height (m)', (x, z) => [x / 1852, z]), '--distance-unit nmi', { distanceUnit: 'nmi' }],
  ['an unknown distance', table('distance (furlong),height (m)', (x, z) => [x / 201.168, z]), /"furlong".*--distance-unit/, { distanceUnit: '201.168m' }],
  ['an unknown height', table('distance,height\nm,cubit', (x, z) => [x, 2 * z]), /"cubit".*--height-unit/, { heightUnit: '50cm' }],
  ['a void mark', table(METRIC, marked(-32_768, [1500])), '--nodata -32768', { nodata: -32_768 }],
  ['a void mark among a few uneven points', table(METRIC, marked(-9999, [810]), UNEVEN), '--nodata -9999', { nodata: -9999 }],
  ['a bed under water', table('distance (m),elevation (m)', (x, z) => [x, x > 1100 ? -20 : z]), '--water-level 0', { waterLevel: 50 }],
  ['time', table('time (s),elevation (m)', (x, z) => [x / 20, z]), /record in time.*--distance-unit/, { distanceUnit: '20m' }],
])('%s is asked about, by a flag that link has', async (_, text, advice, answer) => {
  await expect(readTerrain(Buffer.from(text))).rejects.toThrow(advice);
  expect(flagsOf(command).map((name) => flagOf(name))).toContain(flagOf(Object.keys(answer)[0]));
  await expectHill(text, answer);
});

test.each([
  [table(METRIC, marked('', PLACES.slice(10, 30))), 'no heights for 1.05 km'],
  [table(METRIC, (x, z) => [`${x} m`, `${z} m`]), 'its cells hold units'],
  [table('', (x, z) => [11 + x / 1e5, 60 + x / 1e5, z]), 'head the columns'],
  [sg3('T', (x, z) => [x / 1e3, z], PLACES).replace(/\n1\.95,[^]*/, ''), 'states 41 points, and holds 39'],
  [PLACES.map(hill).join('\n'), 'a table of distance and height'],
])('a profile that cannot be a path is refused %#', async (text, cause) => {
  await expect(readTerrain(Buffer.from(text))).rejects.toThrow(cause);
});

const GRID = tableText(range(12).map((n) => [n % 4, n >> 2, Math.sin(n)]));

test.each([
  [`x (px),y (px),z (nm)\n${GRID}`, /"px".*--distance-unit/],
  [`x (mm),y (rods),z (nm)\n${GRID}`, /"rods".*--distance-unit/],
  [`x,y,z_counts\n${GRID}`, /"counts".*--height-unit/],
  [`x,y,z (mm/s)\n${GRID}`, /"mm\/s".*--height-unit/],
  [`x,y,z in cubits\n${GRID}`, /"cubits".*--height-unit/],
  [`Units: cubit\n${GRID}`, /"cubit".*--height-unit/],
  [`Lateral units: cubit\n${GRID}`, /"cubit".*--distance-unit/],
  [table('longitude,z', (x, z) => [x / 1e5, z]), /"degrees".*--distance-unit/],
  [table('t,heave (m)\ns,m', (x, z) => [x, z]), 'record in time'],
  ['#YY MM DD hh mm .03 .04\n2020 01 01 00 40 0.1 0.2\n', "a buoy's record in time"],
])('a map whose unit is no known length is refused %#', async (text, cause) => {
  await expect(readHeightMap(Buffer.from(text))).rejects.toThrow(cause);
});

test.each([
  ['a.prj', 'Projection UTM\nUnits METERS\nZunits CUBITS\n', /"CUBITS".*--height-unit/],
  ['a.prj', 'Projection UTM\nUnits CUBITS\nZunits NO\n', /"CUBITS".*--distance-unit/],
  ['a.asc.aux.xml', '<PAMRasterBand band="1"><UnitType>dB</UnitType></PAMRasterBand>', /"dB".*--height-unit/],
])('so is one whose %s names such a unit', async (name, text, cause) => {
  const grid = Buffer.from('ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 30\n1 2\n3 5\n');
  const options = { name: 'a.asc', sidecars: { [name]: text } };
  await expect(readHeightMap(grid, options)).rejects.toThrow(cause);
  const told = await readHeightMap(grid, { ...options, heightUnit: '0.5m', distanceUnit: '0.5m' });
  expect([told.dx, ...told.heights]).toEqual([15, 1.5, 2.5, 0.5, 1]);
});

test("link's parameters repeat the reading, and each of a terrain's warnings has a remedy that removes it", async () => {
  const path = scratchFolder({ 'a.csv': table('', (x) => [x / 4, x === 500 ? 'NaN' : x / 400 - 3]) })(
    'a.csv',
  );
  const line = ['link --backend cpu --frequency 30MHz --permittivity 15,3 --terrain', path];
  const { warnings } = await runJson(...line);
  const curable = warnings.filter(({ remedies }) => remedies.length > 0);
  expect(curable.map(({ code }) => code)).toEqual([
    'spacing-unit-assumed',
    'height-unit-assumed',
    'below-sea-level',
  ]);
  const cure = Object.assign({}, ...curable.map(({ remedies }) => remedies[0]));
  const cured = await runJson(
    ...line,
    ...Object.entries(cure).map(([name, value]) => flagOf(name, value).replace(' ', '=')),
  );
  expect(cured.warnings.map(({ code }) => code)).toEqual(['terrain-voids']);
  expect(cured.parameters).toMatchObject(cure);
  expectRefusal(await run('link --water-level 0'), 'Add --terrain');
});
