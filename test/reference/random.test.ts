import { expect, test } from 'vitest';
import { complexNormal, threefry } from '../../src/reference/random.ts';
import { range, standardErrorsFrom } from '../support/numbers.ts';
import { THREEFRY_ANSWERS } from '../support/threefry-answers.ts';

const keys = range(40_000).map((n) => [
  n % 5,
  ((n / 5) % 5) | 0,
  (((n / 25) % 40) | 0) - 20,
  ((n / 1000) | 0) - 20,
]);
const draws = keys.map((key) => complexNormal(...key));

test.each(THREEFRY_ANSWERS)('Threefry gives known answer %#', ({ key, counter, output }) => {
  expect(threefry(...key, ...counter)).toEqual(output);
});

test.each([
  ['re', 0, ({ re }) => re],
  ['im', 0, ({ im }) => im],
  ['re²', 1, ({ re }) => re ** 2],
  ['im²', 1, ({ im }) => im ** 2],
  ['re⁴', 3, ({ re }) => re ** 4],
  ['re·im', 0, ({ re, im }) => re * im],
  ['re²·im²', 1, ({ re, im }) => (re * im) ** 2],
])('the mean of %s is %d, as for independent normals', (_, expected, statistic) => {
  expect(standardErrorsFrom(expected, draws.map(statistic))).toBeLessThan(4);
});

test.each([
  ['the next seed', [1, 0, 0, 0]],
  ['the next stream', [0, 1, 0, 0]],
  ["the next patch's stream", [0, 2, 0, 0]],
  ['the next mx', [0, 0, 1, 0]],
  ['the next my', [0, 0, 0, 1]],
])('a draw is uncorrelated with that of %s', (_, step) => {
  const neighbours = keys.map((key) => complexNormal(...key.map((part, n) => part + step[n])));
  const features = [({ re }) => re, ({ im }) => im, ({ re, im }) => re * re + im * im - 2];
  for (const own of features) {
    for (const other of features) {
      expect(
        standardErrorsFrom(
          0,
          draws.map((draw, n) => own(draw) * other(neighbours[n])),
        ),
      ).toBeLessThan(4);
    }
  }
});
