import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { roundedDown, roundedUp } from '../../src/base/numbers.ts';
import { run, runJson } from '../support/cli.ts';

test.each([
  [-10.7, { decimals: 0 }, -11, -10],
  [-24.6, { decimals: 1 }, -24.6, -24.6],
  [0.07, { decimals: 2 }, 0.07, 0.07],
  [0.1 + 0.2, { digits: 1 }, 0.3, 0.4],
  [99.01, { digits: 2 }, 99, 100],
  [1.234e-30, { digits: 3 }, 1.23e-30, 1.24e-30],
])('%d to %o lies from %d to %d', (value, precision, low, high) => {
  expect([roundedDown(value, precision), roundedUp(value, precision)]).toEqual([low, high]);
});

test("a table's bounds are the nearest that hold", async () => {
  const line =
    'simulate --method kirchhoff --backend cpu --size 64 --patches 8 --model normal --roughness 5:9:12';
  const bounds = (await run(line)).stdout.match(/(?<=below )\S+/g).map(Number);
  const floors = (await runJson(line)).rows.flatMap(({ coherentDb, noiseFloor }) =>
    coherentDb === null ? 10 * Math.log10(noiseFloor) : [],
  );
  expect(floors.length).toBeGreaterThan(8);
  expect(bounds).toEqual(floors.map((db) => Math.ceil(10 * db) / 10));
});

test('no text gives a bound to the nearest digit', () => {
  const names = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
  const rounded = /below \$\{(formatDb|formatBrief|formatNumber|fixed|significant|brief)\((?!roundedUp)/;
  expect(names.filter((name) => rounded.test(readFileSync(`src/${name}`, 'utf8')))).toEqual([]);
});
