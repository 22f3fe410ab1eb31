import { expect, test } from 'vitest';
import { expectRefusal, run, runJson } from '../support/cli.ts';
import { ascText, scratchFolder } from '../support/files.ts';

const rowsOf = async (line, ...more) => (await runJson(line, ...more)).rows;

test('a material scales the amplitude by |Γ|, and an empty channel holds no level', async () => {
  const { rows, warnings } = await runJson(
    'theory --permittivity 4,0 --grazing 90 --polarization rl,rr --roughness 1 --model normal',
  );
  expect(rows).toMatchObject([
    { polarization: 'rl', amplitude: expect.closeTo(Math.exp(-0.5) / 3, 12) },
    { polarization: 'rr', amplitude: 0, powerDb: null },
  ]);
  expect(warnings.map(({ code }) => code)).toEqual(['no-depolarization']);
});

test('a row of a sweep is that of a run on its own, with the σ that link takes', async () => {
  const rows = await rowsOf('theory --model normal --wind 2,5 --frequency 1GHz,3GHz --grazing 10,20');
  const { rmsHeight } = (await runJson('link --method two-ray --wind 5')).parameters;
  const [alone] = await rowsOf(
    `theory --model normal --rms-height ${rmsHeight} --frequency 3GHz --grazing 20`,
  );
  expect(rows).toHaveLength(8);
  expect(rows[7]).toMatchObject({
    wind: 5,
    frequency: 3e9,
    grazing: 20,
    rmsHeight,
    powerDb: expect.closeTo(alone.powerDb, 9),
  });
  expect((await rowsOf('theory --wind 10 --spectrum elfouhaily'))[0].rmsHeight).toBeCloseTo(0.6587, 3);
});

test('IEM is that beside a simulation', async () => {
  const soil =
    '--backscatter --permittivity 15,3.5 --polarization hh,vv --grazing 40,60 --model normal --spectrum exponential --correlation-length 0.4lambda --rms-height 0.04lambda';
  const simulated = await rowsOf(`simulate ${soil} --backend cpu --size 64 --patches 1`);
  expect((await rowsOf(`theory ${soil}`)).map(({ iemDb }) => iemDb)).toEqual(
    simulated.map(({ theory }) => expect.closeTo(theory.iemDb, 9)),
  );
});

test.each([
  // kσ is 2.8 and 3.1, and then kσ·kℓ is 3.8 and 4.1, beside a √|ε| of 4.
  ['--correlation-length 0.1 --rms-height 0.45,0.5'],
  ['--correlation-length 1 --rms-height 0.096,0.104'],
])('IEM gives no number past its range: %s', async (surface) => {
  const soil = `--backscatter --wavelength 1 --permittivity 16,0 --model normal ${surface}`;
  const { rows, warnings } = await runJson(`theory ${soil}`);
  expect(rows.map(({ iemDb }) => iemDb)).toEqual([expect.any(Number), null]);
  expect(warnings).toMatchObject([{ code: 'iem-out-of-range', values: { rows: 1 } }]);
  const simulated = await rowsOf(`simulate ${soil} --method small-slope --backend cpu --size 64 --patches 1`);
  expect(simulated.map(({ theory }) => theory.iemDb)).toEqual([expect.closeTo(rows[0].iemDb, 9), null]);
});

test('IEM judges a sea whole, though the grid holds only its ripples', async () => {
  const sea = '--backscatter --material sea --sea-state 4 --grazing 3 --model normal --method small-slope';
  expect((await rowsOf(`simulate ${sea} --backend cpu --size 64 --patches 1`))[0].theory.iemDb).toBeNull();
});

test('--like takes the rms height of a map', async () => {
  const file = scratchFolder({
    'hill.asc': ascText([
      [1, 5, 2],
      [4, -1, 3],
      [0, 2, 7],
    ]),
  })('hill.asc');
  const { heights } = await runJson('analyze --backend cpu', file);
  const [row] = await rowsOf('theory --wavelength 100 --like', file);
  expect(row.rmsHeight / heights.rms).toBeCloseTo(1, 3);
});

test.each([
  ['--backscatter --material conductor', /needs a permittivity/],
  ['--backscatter --material wet --polarization hv', /only hh and vv/],
  ['--backscatter --material wet --model exponential', /normal heights/],
  ['--backscatter --material wet --spectrum power-law', /closed form/],
  ['--backscatter --material sea --wind 5', /none for a sea/],
  ['--correlation-length 1', /--backscatter/],
  ['--spectrum exponential', /--backscatter/],
  ['--wind 5 --roughness 1', /Give only one/],
])('theory %s is refused', async (flags, why) => expectRefusal(await run(`theory ${flags}`), why));
