import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  coherentInterval,
  oneRho,
  poolRhos,
  powerSplit,
  RunningRhos,
} from '../../../src/physics/scattering/ensemble.ts';
import { distance, mean, relativeError, SEEDED } from '../../support/numbers.ts';

const sumsOf = (fields) => fields.map(oneRho).reduce(poolRhos);
const splitOf = (...values) => powerSplit(sumsOf(values.map((re) => ({ re, im: 0 }))));

test('a split worked by hand', () => {
  const split = splitOf(9, 11);
  expect(split).toEqual({
    mean: { re: 10, im: 0 },
    total: 101,
    incoherent: 2,
    coherent: 99,
    coherentDb: 10 * Math.log10(99),
    standardError: 1,
    noiseFloor: 9,
  });
  const { low, high } = coherentInterval(split);
  expect([Math.sqrt(low), Math.sqrt(high)]).toEqual(
    [-1, 1].map((side) => expect.closeTo(Math.sqrt(99) + side, 12)),
  );
});

test('below the noise floor there is no dB value', () => {
  expect(splitOf(2, 4)).toMatchObject({ coherent: 8, noiseFloor: 9, coherentDb: null });
  expect(splitOf(-1, 1)).toMatchObject({ coherent: -1, coherentDb: null });
});

test('one patch has a total, and no spread', () => {
  expect(splitOf(3)).toMatchObject({ total: 9, coherent: null, incoherent: null, standardError: null });
});

test('a weak incoherent part survives beside a strong coherent one', () => {
  expect(relativeError(splitOf(1 - 1e-9, 1, 1 + 1e-9).incoherent, 1e-18)).toBeLessThan(1e-6);
});

test('pooling at any cut gives the two-pass estimates, and the parts add up', () => {
  const part = fc.double({ min: -1, max: 1, noNaN: true });
  const lists = fc.array(fc.record({ re: part, im: part }), { minLength: 2, maxLength: 30 });
  const property = fc.property(lists, fc.nat(), (fields, pick) => {
    const cut = 1 + (pick % (fields.length - 1));
    const split = powerSplit(poolRhos(sumsOf(fields.slice(0, cut)), sumsOf(fields.slice(cut))));
    const centre = { re: mean(fields.map(({ re }) => re)), im: mean(fields.map(({ im }) => im)) };
    const spread = mean(fields.map((rho) => distance(rho, centre) ** 2));
    expect(distance(split.mean, centre)).toBeLessThan(1e-14);
    expect(split.incoherent).toBeCloseTo((spread * fields.length) / (fields.length - 1), 12);
    expect(split.total).toBeCloseTo(mean(fields.map(({ re, im }) => re * re + im * im)), 12);
    expect(split.coherent + split.incoherent).toBeCloseTo(split.total, 12);
  });
  fc.assert(property, SEEDED);
});

test('running sums are those that pooling gives, and a steady ρ has no spread at all', () => {
  const fields = Array.from({ length: 49 }, (_, n) => ({
    re: 3 + Math.sin(n * n) ** 3,
    im: Math.cos(5 * n),
  }));
  const running = new RunningRhos(2);
  for (const { re, im } of fields) running.add(Float64Array.of(1, 0, re, im));
  const numbers = ({ count, sum, squaredDeviation, tails: { square, cube, fourth } }) => [
    count,
    squaredDeviation,
    fourth,
    ...[sum, square, cube].flatMap(({ re, im }) => [re, im]),
  ];
  expect(numbers(running.at(1))).toEqual(numbers(sumsOf(fields)).map((value) => expect.closeTo(value, 11)));
  expect(numbers(running.at(0))).toEqual([49, 0, 0, 49, 0, 0, 0, 0, 0]);
});
