// Samples within a patch are correlated, so each statistic takes one value from each independent pair of patches.
import { expect, test } from 'vitest';
import { spectrumOn } from '../../src/physics/surface/spectrum.ts';
import { baseField, generateField } from '../../src/reference/surface.ts';
import { largestDifference, mean, range, standardErrorsFrom } from '../support/numbers.ts';
import { ISOTROPIC, patchOf, recipeOf } from '../support/surfaces.ts';

const SIDE = 32;
const recipe = recipeOf({ nx: SIDE, length: 4 });
const pairs = range(300).map((pair) => {
  const base = baseField(recipe, 2 * pair);
  return {
    bx: base.filter((_, n) => n % 2 === 0),
    by: base.filter((_, n) => n % 2 === 1),
    a: generateField(recipe, 2 * pair, 'a'),
    nextA: generateField(recipe, 2 * pair + 1, 'a'),
    nextBx: baseField(recipe, 2 * pair + 1).filter((_, n) => n % 2 === 0),
  };
});

function covariances(first, second, [lagX, lagY] = [0, 0]) {
  const shifted = (n) => ((n + lagX) % SIDE) + SIDE * ((Math.floor(n / SIDE) + lagY) % SIDE);
  return pairs.map((fields) => mean(fields[first].map((value, n) => value * fields[second][shifted(n)])));
}

test.each(['bx', 'by', 'a', 'nextA'])('%s has the autocorrelation e^(−r²/ℓ²)', (field) => {
  for (const lag of [
    [0, 0],
    [2, 0],
    [0, 4],
    [4, 4],
  ]) {
    const expected = Math.exp(-(lag[0] ** 2 + lag[1] ** 2) / 16);
    expect(standardErrorsFrom(expected, covariances(field, field, lag))).toBeLessThan(4);
  }
});

test.each([
  ['bx', 'by'],
  ['bx', 'a'],
  ['by', 'a'],
  ['by', 'nextA'],
  ['a', 'nextA'],
  ['bx', 'nextBx'],
  ['a', 'nextBx'],
])('%s and %s are uncorrelated', (first, second) =>
  expect(standardErrorsFrom(0, covariances(first, second))).toBeLessThan(4),
);

test("a patch's mean is not forced to 0: it varies as the κ = 0 term says", () => {
  const squaredMeans = pairs.map(({ a }) => mean(a) ** 2);
  expect(standardErrorsFrom((Math.PI * 16) / SIDE ** 2, squaredMeans)).toBeLessThan(4);
});

test.each([0.1, 100])('A has unit variance even when ℓ is %d samples', (length) => {
  const small = recipeOf({ nx: 8, length });
  const squares = range(2000).map((pair) => mean(generateField(small, 2 * pair, 'a').map((a) => a * a)));
  expect(standardErrorsFrom(1, squares)).toBeLessThan(4);
});

test('exponential heights are B·A/√2', () => {
  const [height, b, a] = ['height', 'b', 'a'].map((field) => generateField(recipe, 3, field));
  expect(
    largestDifference(
      height,
      b.map((base, n) => (base * a[n]) / Math.SQRT2),
    ),
  ).toBeLessThan(1e-14);
});

test('one seed gives the same coastline under every model', () => {
  const signs = (law) => generateField({ ...recipe, law }, 0, 'height').map(Math.sign);
  for (const law of [0.75, 1]) expect(signs(law)).toEqual(signs('normal'));
});

test('a finer grid of the same extent keeps the same hills', () => {
  const heightsOn = (side) => {
    const spectrum = spectrumOn({ nx: side, ny: side, dx: 1 / side, dy: 1 / side }, 1 / 8, ISOTROPIC);
    return generateField(
      { ...recipeOf({ nx: side }), spectrumOfA: spectrum, spectrumOfB: spectrum },
      1,
      'height',
    );
  };
  const fine = heightsOn(256);
  const thinned = patchOf(64, 64, (i, j) => fine[4 * (256 * j + i)]);
  expect(largestDifference(heightsOn(64), thinned.heights)).toBeLessThan(1e-12);
});

test("seeds keep their surfaces, because users' saved runs depend on them", () => {
  const heights = generateField(recipeOf({ seed: 1 }), 5, 'height');
  expect([0, 1000, 4095].map((n) => heights[n].toFixed(9))).toMatchInlineSnapshot(`
    [
      "-0.976299070",
      "0.211163308",
      "-1.988499070",
    ]
  `);
});
