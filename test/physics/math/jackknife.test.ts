import { expect, test } from 'vitest';
import { jackknife } from '../../../src/physics/math/jackknife.ts';

const mean = ([count, sum]) => [sum / count];

test('for a mean it gives the usual standard error', () => {
  const [{ value, error }] = jackknife(
    [2, 4, 4, 10].map((x) => [1, x]),
    mean,
  );
  expect(value).toBe(5);
  expect(error).toBeCloseTo(Math.sqrt((9 + 1 + 1 + 25) / 3 / 4), 12);
});

test('one group has no error', () => {
  expect(jackknife([[2, 6]], mean)).toEqual([{ value: 3, error: null }]);
});
