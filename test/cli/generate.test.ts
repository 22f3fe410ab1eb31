import { chmodSync, readdirSync, readFileSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readNpy } from '../../src/io/npy.ts';
import { generate, planGeneration } from '../../src/study/generate.ts';
import { breakingSeaWarnings } from '../../src/study/validity/breaking-sea.ts';
import { cpu } from '../support/backends.ts';
import { expectRefusal, flagsFrom, ON_GPU, run, runJson } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';
import { distance, largestDifference } from '../support/numbers.ts';

const SURFACE = '--size 128x64 --correlation-length 2lambda --seed 4 --rms-height 5mm';
const VIEW = '--receiver-grazing 31 --azimuth 0.5 --illumination gaussian';

test.each([
  ['npy', 'cpu', '--spacing 0.5lambda', 1e-12],
  ['asc', 'cpu', '', 1e-8],
  ['asc', 'gpu', '', 1e-5],
])(
  'scatter on a generated .%s, on the %s, gives the ρ that simulate does',
  async (extension, kind, spacing, limit) => {
    const file = scratchFolder()(`surface.${extension}`);
    const backend = kind === 'gpu' ? ON_GPU : ['--backend', 'cpu'];
    await runJson(`generate ${SURFACE} --patch 3 --out`, file, ...backend);
    const scattered = await runJson(`scatter ${VIEW} ${spacing} --detrend none`, file, ...backend);
    const simulated = await runJson(`simulate ${SURFACE} ${VIEW} --first-patch 3 --patches 1 --backend cpu`);
    expect(scattered).toMatchObject({ backend: { kind }, grid: { nx: 128, ny: 64 } });
    expect(distance(scattered.rows[0].rho, simulated.rows[0].mean)).toBeLessThan(limit);
  },
);

test('B in metres times the slope A is the height in metres', async () => {
  const path = scratchFolder();
  const fields = {};
  for (const field of ['height', 'b', 'a']) {
    await runJson(`generate ${SURFACE} --field ${field} --out`, path(`${field}.npy`));
    fields[field] = readNpy(readFileSync(path(`${field}.npy`))).values;
  }
  expect(
    largestDifference(
      fields.b.map((b, n) => b * fields.a[n]),
      fields.height,
    ),
  ).toBeLessThan(1e-15);
});

test('its parameters write the same file again', async () => {
  const path = scratchFolder();
  const { parameters } = await runJson(`generate ${SURFACE} --patch 2 --shape 3 --out`, path('first.npy'));
  await runJson('generate --out', path('second.npy'), ...flagsFrom(parameters));
  expect(readFileSync(path('second.npy')).equals(readFileSync(path('first.npy')))).toBe(true);
});

test('a file is replaced only with --force, and no temporary file stays', async () => {
  const path = scratchFolder({ 'kept.asc': 'precious' });
  expectRefusal(await run('generate --size 64 --out', path('kept.asc')), /--force/);
  expect(readFileSync(path('kept.asc'), 'utf8')).toBe('precious');
  await runJson('generate --size 64 --force --out', path('kept.asc'));
  await runJson('generate --size 64 --out', path('new.asc'));
  expect(readFileSync(path('kept.asc'), 'utf8')).toMatch(/^ncols 64\n/);
  expect(readdirSync(path()).toSorted()).toEqual(['kept.asc', 'new.asc']);
});

test.skipIf(process.platform === 'win32')(
  '--out writes through a link, and keeps the mode of a file',
  async () => {
    const path = scratchFolder({ 'store/old.asc': 'old' });
    chmodSync(path('store/old.asc'), 0o660);
    for (const name of ['old.asc', 'new.asc']) {
      symlinkSync(`store/${name}`, path(name));
      await runJson('generate --size 64 --force --out', path(name));
      expect(readlinkSync(path(name))).toBe(`store/${name}`);
      expect(readFileSync(path(`store/${name}`), 'utf8')).toMatch(/^ncols 64\n/);
    }
    expect(statSync(path('old.asc')).mode & 0o777).toBe(0o660);
  },
);

// The adapter would be refused next, so these come before any work.
test.each([
  ['plain/a.npy', /Cannot write .*a\.npy/],
  [`${'a'.repeat(300)}.npy`, /Cannot write/],
  ['a.stl', /An \.stl of 4096 × 4096/],
])('an --out that is bound to fail is refused at once: %#', async (name, message) => {
  const path = scratchFolder({ plain: '' });
  expectRefusal(await run('generate --size 4096 --adapter abacus --out', path(name)), message);
});

test.each([
  [{ spectrum: 'jonswap', rmsHeight: 1, peakPeriod: 2 }],
  [{ spectrum: 'jonswap', rmsHeight: 1, peakPeriod: 2, model: 'exponential', baseLength: 1, size: '4096x1' }],
  [{ wind: 10, model: 'exponential', baseLength: 0.5, size: '4096x1', spacing: 0.1 }],
])('a sea that would have broken is warned of, and its remedy calms it: %o', async (sea) => {
  const warningOf = async (more) =>
    (await generate(cpu, planGeneration({ size: 64, ...sea, ...more }))).report.warnings.find(
      ({ code }) => code === 'breaking-sea',
    );
  const { remedies } = await warningOf({});
  expect(remedies).toHaveLength(1);
  expect(await warningOf(remedies[0])).toBeUndefined();
});

test('no developed sea is said to break', () => {
  for (const spectrum of ['pierson-moskowitz', 'jonswap', 'elfouhaily'])
    expect(breakingSeaWarnings(planGeneration({ spectrum, wind: 25, size: '16384x1' }).surface)).toEqual([]);
});
