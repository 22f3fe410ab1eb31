// Materials, channels and sweeps, against what is known of them in closed form.
import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CHANNELS } from '../../src/physics/material/boundary.ts';
import { incoherentErrorDb, oneRho, poolRhos, scaledRhos } from '../../src/physics/scattering/ensemble.ts';
import { factorFor, kirchhoffFactor, smallSlopeFactor } from '../../src/physics/scattering/factors.ts';
import { planScatter, scatter } from '../../src/study/map/scatter.ts';
import { expectRefusal, flagsFrom, run, runJson } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';
import {
  cos,
  distance,
  expectSameNumbers,
  mean,
  randomValues,
  range,
  SEEDED,
  sin,
} from '../support/numbers.ts';
import { patchOf, randomPatch } from '../support/surfaces.ts';
import { cpu, planNamed } from '../support/backends.ts';

const BOTH = { method: 'kirchhoff,small-slope', polarization: CHANNELS };
const SMALL = 'simulate --size 64 --backend cpu --patches 4';
const scattered = async (patch, options) =>
  (
    await scatter(
      cpu,
      { ...patch, dx: 0.2, dy: 0.2 },
      planScatter({ wavelength: 1, method: 'kirchhoff', ...options }),
    )
  ).report;
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

test.each([
  [
    { permittivity: '4,0' },
    (0.5 - Math.sqrt(3.25)) / (0.5 + Math.sqrt(3.25)),
    (2 - Math.sqrt(3.25)) / (2 + Math.sqrt(3.25)),
  ],
  [{ material: 'conductor' }, -1, 1],
])("a flat patch of %o gives Fresnel's coefficient in every channel", async (material, h, v) => {
  const report = await scattered(
    patchOf(8, 8, () => 0),
    { ...material, ...BOTH },
  );
  const expected = { hh: h, vv: v, hv: 0, vh: 0, rl: (v - h) / 2, rr: (v + h) / 2 };
  expect(report.rows).toHaveLength(12);
  for (const { rho, polarization } of report.rows)
    expect(distance(rho, { re: expected[polarization], im: 0 })).toBeLessThan(1e-14);
  expect(report.rows[2].powerDb).toBeNull();
  expect(codesOf(report)).toContain('no-depolarization');
});

test.each([
  [undefined, 1],
  ['soft', -1],
  ['hard', 1],
])('a flat patch that is %s gives %d', async (material, re) => {
  const { rows } = await scattered(
    patchOf(8, 8, () => 0),
    { material, method: BOTH.method, waveSpeed: 1500 },
  );
  for (const { rho } of rows) expect(distance(rho, { re, im: 0 })).toBeLessThan(1e-14);
});

test('swapping source and receiver keeps σ⁰, which goes as the factor times the sine at the source', () => {
  const angle = fc.double({ min: 1, max: 89, noNaN: true });
  const boundary = fc.oneof(
    fc.record({ kind: fc.constantFrom('soft', 'hard') }),
    fc.record({
      kind: fc.constant('electromagnetic'),
      permittivity: fc.constantFrom(null, { re: 15, im: 3.5 }, { re: 56, im: 37 }),
      channel: fc.constantFrom(...CHANNELS),
    }),
  );
  const swapped = { hv: 'vh', vh: 'hv' };
  fc.assert(
    fc.property(boundary, angle, angle, fc.integer({ min: -180, max: 180 }), (own, one, other, azimuth) => {
      for (const factor of [kirchhoffFactor, smallSlopeFactor]) {
        const size = (seen, grazing, receiverGrazing, round) =>
          sin(grazing) *
          distance(factorFor(factor, seen, { grazing, receiverGrazing, azimuth: round }), { re: 0, im: 0 });
        const back = { ...own, channel: swapped[own.channel] ?? own.channel };
        // A circular wave is its own mirror image only in the plane.
        const round = own.channel?.startsWith('r') ? 180 * (azimuth % 2) : azimuth;
        expect(size(back, other, one, -round)).toBeCloseTo(size(own, one, other, round), 9);
      }
    }),
    SEEDED,
  );
});

test('a map turned end for end has the same σ⁰ with the antennas swapped', async () => {
  const patch = randomPatch(16, 16);
  const turned = { ...patch, heights: patch.heights.toReversed() };
  const options = { permittivity: '15,3', method: BOTH.method, polarization: 'hh,vv' };
  const there = await scattered(patch, { ...options, grazing: 20, receiverGrazing: 55 });
  const back = await scattered(turned, { ...options, grazing: 55, receiverGrazing: 20 });
  there.rows.forEach((row, n) => expect(back.rows[n].sigma0Db).toBeCloseTo(row.sigma0Db, 9));
});

test('a very large permittivity is a conductor, out of the plane too', () => {
  const geometry = { grazing: 35, receiverGrazing: 60, azimuth: 70 };
  for (const factor of [kirchhoffFactor, smallSlopeFactor]) {
    for (const channel of CHANNELS) {
      const [large, perfect] = [{ re: 1, im: 1e12 }, null].map((permittivity) =>
        factorFor(factor, { kind: 'electromagnetic', permittivity, channel }, geometry),
      );
      expect(distance(large, perfect)).toBeLessThan(1e-4);
    }
  }
});

const SOIL = {
  wavelength: 1,
  permittivity: '9,0',
  grazing: 50,
  model: 'normal',
  backscatter: true,
  polarization: 'hh,vv',
  method: 'small-slope',
  correlationLength: 0.3,
  spacing: 0.05,
  size: 256,
  illumination: 'gaussian',
};

test("for slight roughness, IEM and small slope both give Rice's σ⁰", () => {
  const [k, s, c, height, length] = [2 * Math.PI, sin(50), cos(50), 1e-4, 0.3];
  const q = Math.sqrt(9 - c * c);
  const amplitudes = [8 / (s + q) ** 2, (8 * (9 + 8 * c * c)) / (9 * s + q) ** 2];
  const spectrum = (length ** 2 / 2) * Math.exp(-((k * c * length) ** 2));
  planNamed({ ...SOIL, rmsHeight: height })
    .predict()
    .forEach(({ iemDb, diffuseSigma0Db }, n) => {
      const rice = 10 * Math.log10(8 * k ** 4 * height ** 2 * s ** 4 * amplitudes[n] ** 2 * spectrum);
      expect(iemDb).toBeCloseTo(rice, 3);
      // The beam blurs the spectrum a little.
      expect(diffuseSigma0Db).toBeCloseTo(rice, 1);
    });
});

test("IEM from the grid's own autocorrelation meets the closed form", () => {
  const iem = (spectrum) =>
    planNamed({ ...SOIL, rmsHeight: 0.05, spacing: 0.01, size: 1024, ...spectrum }).predict();
  const [closed, onGrid] = [iem({ spectrum: 'exponential' }), iem({ spectrum: 'power-law', hurst: 0.5 })];
  closed.forEach(({ iemDb }, n) => expect(Math.abs(onGrid[n].iemDb - iemDb)).toBeLessThan(0.1));
});

test('pooled and scaled tails are the direct sums, and widen the error bar of spiky speckle', () => {
  const values = randomValues(400);
  const rhos = range(200).map((n) => ({ re: 3 + values[n] ** 7, im: values[n + 200] ** 7 }));
  const [first, second] = [rhos.slice(0, 70), rhos.slice(70)].map((some) =>
    scaledRhos(some.map(oneRho).reduce(poolRhos), { re: 0.6, im: 0.8 }),
  );
  const centre = { re: mean(rhos.map(({ re }) => re)), im: mean(rhos.map(({ im }) => im)) };
  const powers = rhos.map((rho) => distance(rho, centre) ** 2);
  const excess = mean(powers.map((power) => power ** 2)) / mean(powers) ** 2 - 1;
  expect(excess).toBeGreaterThan(2);
  expect(incoherentErrorDb(poolRhos(first, second))).toBeCloseTo(
    (10 / Math.LN10) * Math.sqrt(excess / 199),
    10,
  );
});

test('each row of a sweep is its own run, on a surface that stays the same in metres', async () => {
  const ask = '--material sea --polarization v,rl --method kirchhoff,small-slope --receiver-grazing 25';
  const sweep = await runJson(`${SMALL} ${ask} --frequency 5GHz,8GHz --grazing 20:40:2 --roughness 1`);
  expect(sweep.rows).toHaveLength(16);
  const { spacing, correlationLength } = sweep.parameters;
  const surface = flagsFrom({ spacing, correlationLength, rmsHeight: sweep.rows[0].rmsHeight });
  const last = await runJson(`${SMALL} ${ask} --frequency 8GHz --grazing 40`, ...surface);
  expectSameNumbers(sweep.rows.slice(-4), last.rows, 1e-9);
  expect(sweep.rows.at(-1)).toMatchObject({
    frequency: 8e9,
    grazing: 40,
    method: 'small-slope',
    polarization: 'rl',
  });
  expect([sweep.parameters.grazing, last.parameters.grazing]).toEqual([[20, 40], 40]);
  expect(sweep.warnings.find(({ code }) => code === 'small-patch').message).toMatch(
    /^At 5 GHz, 20°, as in every case/,
  );
  expect((await runJson('simulate --backend cpu', ...flagsFrom(sweep.parameters))).rows).toEqual(sweep.rows);
});

test.each([
  [
    '--method kirchhoff --material wet --backscatter --polarization hh,hv --grazing 30,60 --frequency 1GHz,2GHz',
    'json',
  ],
  ['--material soft --wave-speed 1500 --frequency 20kHz --method small-slope', 'json'],
  ['--permittivity 9,1 --polarization hv,vv --roughness 1,2 --hemisphere', 'npz'],
])('shards of %s merge into the whole run', async (flags, format) => {
  const inFolder = scratchFolder();
  const paths = [0, 4].map((first) => inFolder(`${first}.${format}`));
  for (const [n, path] of paths.entries()) {
    const shard = await runJson(
      `${SMALL} ${flags} --first-patch ${4 * n}`,
      ...(format === 'npz' ? ['--out', path] : []),
    );
    if (format === 'json') writeFileSync(path, JSON.stringify(shard));
  }
  const whole = await runJson(`${SMALL.replace('patches 4', 'patches 8')} ${flags}`);
  expectSameNumbers((await runJson('merge', ...paths)).rows, whole.rows, format === 'npz' ? 1e-5 : 1e-9);
});

test("a gentle surface's budget over all channels is Fresnel's share", async () => {
  const { rows } = await runJson(
    `${SMALL} --permittivity 4,0 --polarization hh,hv --roughness 0.5 --grazing 60 --hemisphere`,
  );
  const share = ((sin(60) - Math.sqrt(3.75)) / (sin(60) + Math.sqrt(3.75))) ** 2;
  expect((rows[0].budget.total + rows[1].budget.total) / share).toBeCloseTo(1, 2);
});

test.each([
  ['--polarization vv', /needs to know what reflects/],
  ['--material soft --polarization vv', /for sound, which has no polarisation/],
  ['--wave-speed 1500 --frequency 9kHz --polarization h', /that of sound, which has no polarisation/],
  ['--wave-speed 1500 --frequency 9kHz --material sea', /Use --material soft/],
  ['--material wet --salinity 3', /Add --material sea/],
  ['--material wet --permittivity 3,1', /Give only one/],
  ['--material wet --source-range 10', /near field takes no material/],
  ['--backscatter --azimuth 20', /Drop --receiver-grazing and --azimuth/],
  ['--grazing 10,20 --hemisphere', /one wave at one grazing angle/],
  ['--grazing 1:89:4096 --frequency 1GHz:2GHz:4096', /rows or more/],
])('%s is refused', async (flags, message) => expectRefusal(await run(`${SMALL} ${flags}`), message));

test.each([
  [
    'no-polarization-contrast',
    '--material wet --backscatter --method kirchhoff',
    '--material wet --backscatter --method small-slope',
  ],
  [
    'slopes-not-small',
    '--method small-slope --rms-height 1.5lambda',
    '--method small-slope --rms-height 1lambda',
  ],
  ['permittivity-band', '--material dry --frequency 5GHz,20GHz', '--material dry --frequency 5GHz,9GHz'],
  [
    'no-depolarization',
    '--method kirchhoff --material sea --polarization hv',
    '--method kirchhoff --material sea --polarization hv --azimuth 5',
  ],
])('%s is raised by %s', async (code, raising, quiet) => {
  expect(codesOf(await runJson(`${SMALL} ${raising}`))).toContain(code);
  expect(codesOf(await runJson(`${SMALL} ${quiet}`))).not.toContain(code);
});
