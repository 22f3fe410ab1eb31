import { expect, test } from 'vitest';
import { expectRefusal, flagsFrom, run, runJson } from '../support/cli.ts';

test('with no flags, link sets the four models side by side and says what it leaves out', async () => {
  const { stdout, stderr } = await run('link');
  const { rows, fades } = await runJson('link');
  const atEnd = rows.filter((row) => row.range === 5000).map((row) => row.factorDb.toFixed(2));
  expect(stdout).toMatch(/normal +exponential +pseudo-exponential +miller-brown\n/);
  expect(stdout).toMatch(new RegExp(`^ *5000 .* ${atEnd.join(' +')}$`, 'm'));
  const [normal, exponential] = fades.map((fade) => fade.factorDb);
  expect(stdout).toMatch(
    new RegExp(`^exponential +${exponential.toFixed(2)} .* ${(normal - exponential).toFixed(2)}$`, 'm'),
  );
  expect(stdout).toMatch(/Diffuse multipath is left out, and so is shadowing/);
  expect(stderr).toBe('');
});

test('beyond the horizon it warns, and its CSV keeps its columns', async () => {
  const { status, stdout, stderr } = await run('link --range 50km,5km --model normal --csv');
  expect(status).toBe(0);
  expect(stderr).toMatch(/^warning \(beyond-horizon\): .* 31\.5 km/);
  expect(stdout).toMatch(/^model,range,.*,pathDifference,fresnel\.re,fresnel\.im,divergence,/);
  expect(stdout).toMatch(/^normal,50000,20,10,+$/m);
  expect((await run('link --range 50km')).stdout).toMatch(/receiver is beyond the horizon/);
});

test.each([
  '--sea-state 0 --temperature 5 --salinity 8 --k-factor 1',
  '--wavelength 5cm --tx-height 2:30:3 --permittivity 15,3 --earth flat --wind 12kn --model normal',
])('the parameters of link %s repeat it', async (flags) => {
  const report = await runJson(`link ${flags}`);
  expect(await runJson('link', ...flagsFrom(report.parameters))).toEqual(report);
});

test.each([
  ['--range 1km:2km:3 --rx-height 1,2', /--range and --rx-height .* Sweep one/],
  ['--sea-state 3 --wind 5', /--sea-state and --wind/],
  ['--rms-height 0 --sea-state 3', /--rms-height and --sea-state/],
  ['--rms-height 1,2', /--rms-height takes one value/],
  ['--ground wet --permittivity 4,1', /--ground and --permittivity/],
  ['--permittivity 15,-3', /--permittivity must be RE,IM/],
  ['--sea-state 9', /--sea-state .* 0 to 8/],
  ['--tx-height 0', /--tx-height must be greater than 0/],
])('link %s is refused', async (flags, message) => expectRefusal(await run(`link ${flags}`), message));
