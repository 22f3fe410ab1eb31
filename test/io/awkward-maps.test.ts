import { expect, test } from 'vitest';
import { readHeightMap } from '../../src/node/index.ts';
import { AWKWARD_MAPS, NO_ALARM, readingsOf, rmsAbout } from '../support/awkward-maps.ts';
import { expectRefusal, flagsFrom, run, runJson } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';

const READINGS = AWKWARD_MAPS.flatMap(readingsOf);

function expectWarnings(warnings, [code, words] = []) {
  const alarms = warnings.filter((warning) => warning.code === code || !NO_ALARM.test(warning.code));
  expect(alarms.map((alarm) => alarm.code)).toEqual(code ? [code] : []);
  if (code) expect(alarms[0].message).toContain(words);
  for (const { message } of warnings) expect(message).not.toMatch(/--[a-z]/);
}

const near = (value) =>
  value === null || Number.isNaN(value) ? value : expect.closeTo(value, 7 - Math.log10(Math.abs(value) || 1));

test.each(READINGS)('the library reads %s', async (_, files, options, { refusal, warning, rows, dx }) => {
  const [[name, content], ...beside] = Object.entries(files);
  const reading = readHeightMap(Buffer.from(content), {
    ...options,
    name,
    sidecars: Object.fromEntries(beside),
  });
  if (refusal) return expect(reading).rejects.toThrow(refusal);
  const map = await reading;
  expect(map).toMatchObject({ nx: rows[0].length, ny: rows.length, dx: near(dx) });
  expect([...map.heights]).toEqual(rows.flat().map(near));
  expectWarnings(map.warnings, warning);
});

test.each(READINGS)('the command reads %s', async (_, files, options, { refusal, warning, rows, dx }) => {
  const line = [
    'analyze --backend cpu --detrend mean',
    scratchFolder(files)(Object.keys(files)[0]),
    ...flagsFrom(options),
  ];
  if (refusal) return expectRefusal(await run(...line), refusal);
  const { grid, heights, warnings } = await runJson(...line);
  const voids = rows.flat().filter(Number.isNaN).length;
  expect(grid).toMatchObject({ nx: rows[0].length, ny: rows.length, dx: near(dx), voids });
  expect(heights.rms).toEqual(near(rmsAbout(rows, 'mean')));
  expectWarnings(warnings, warning);
});
