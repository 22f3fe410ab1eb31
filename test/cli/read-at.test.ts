import { expect, test } from 'vitest';
import { decibels } from '../../src/base/numbers.ts';
import { planLink } from '../../src/study/radio/choose.ts';
import { linkOn } from '../../src/study/radio/link.ts';
import { readRequest } from '../../src/study/radio/request.ts';
import { expectRefusal, flagsFrom, run, runJson } from '../support/cli.ts';
import { cpu } from '../support/backends.ts';

const PATH = { frequency: 1e8, range: 200, txHeight: 8, rxHeight: 6, patches: 3 };
const LINE = `link --backend cpu ${flagsFrom(PATH).join(' ')}`;

test("--read-at gives the level that the whole path's map has there", async () => {
  const { arrays } = await linkOn(cpu, planLink(readRequest({ ...PATH, method: 'parabolic' })));
  const place = { range: arrays.range.values[140], rxHeight: arrays.height.values[80] };
  const { rows } = await runJson(`${LINE} --method parabolic --read-at ${Object.values(place)}`);
  expect(rows).toMatchObject([
    { ...place, incoherentDb: expect.closeTo(decibels(arrays.incoherent.values[80 * 160 + 140]), 3) },
  ]);
});

test.each([
  ['100', /a range within the path and a height/],
  ['201,6', /a range within the path/],
  ['150,40', /does not reach/],
  ['2,6', /does not reach/],
])('--read-at %s is refused', async (place, message) =>
  expectRefusal(await run(`${LINE} --method parabolic --read-at ${place}`), message),
);
