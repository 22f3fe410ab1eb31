import { expect, test } from 'vitest';
import { gmres } from '../../../src/physics/math/gmres.ts';
import { largestDifference, range } from '../../support/numbers.ts';

/** `matrix` has rows of [re, im]. */
const times = (matrix, vector) =>
  Float64Array.from(
    matrix.flatMap((row) =>
      row.reduce(
        ([re, im], [a, b], n) => [
          re + a * vector[2 * n] - b * vector[2 * n + 1],
          im + a * vector[2 * n + 1] + b * vector[2 * n],
        ],
        [0, 0],
      ),
    ),
  );

function solved(matrix, rightSide, stopping) {
  const solve = gmres(Float64Array.from(rightSide), { tolerance: 1e-12, mostSteps: 200, ...stopping });
  let step = solve.next();
  while (!step.done) step = solve.next(times(matrix, step.value.vector));
  return step.value;
}

const trueResidual = (matrix, rightSide, { solution }) =>
  Math.hypot(...times(matrix, solution).map((value, at) => value - rightSide[at])) / Math.hypot(...rightSide);

const matrixOf = (size, entry) => range(size).map((i) => range(size).map((j) => entry(i, j)));
/** Neither Hermitian nor normal. */
const DENSE = matrixOf(24, (i, j) => [
  (i === j ? 3 : 0) + Math.sin(i * j + 2 * i) / 4,
  Math.cos(i * i - 3 * j * j) / 4,
]);
const KNOWN = range(48).map((at) => Math.cos(at * at));
/** It moves each entry down by one, so no step before the last gains anything. */
const SHIFT = matrixOf(6, (i, j) => [Number(i === (j + 1) % 6), 0]);
const FIRST = range(12).map((at) => Number(at === 0));

test('it solves (1 + i)x + 2y = 1 + 3i and ix − y = 0', () => {
  // oxfmt-ignore
  const { solution, iterations } = solved([[[1, 1], [2, 0]], [[0, 1], [-1, 0]]], [1, 3, 0, 0]);
  expect(largestDifference(solution, [1, 0, 0, 1])).toBeLessThan(1e-14);
  expect(iterations).toBe(2);
});

test('it takes as many steps as the matrix has eigenvalues', () => {
  const diagonal = matrixOf(24, (i, j) => (i === j ? [1, i % 3] : [0, 0]));
  expect(solved(diagonal, KNOWN).iterations).toBe(3);
});

test.each([undefined, 1, 5])('with a restart after %s steps it finds a known solution', (restartAfter) => {
  const rightSide = times(DENSE, KNOWN);
  const own = solved(DENSE, rightSide, { restartAfter });
  expect(largestDifference(own.solution, KNOWN)).toBeLessThan(1e-10);
  expect(trueResidual(DENSE, rightSide, own)).toBeLessThan(2e-12);
  expect(own.iterations > solved(DENSE, rightSide).iterations).toBe(restartAfter !== undefined);
});

test.each([undefined, 2])(
  'cut short, with a restart after %s steps, it tells its true residual',
  (restartAfter) => {
    const own = solved(DENSE, KNOWN, { mostSteps: 5, restartAfter });
    expect(own.iterations).toBe(5);
    expect(own.residual).toBeGreaterThan(1e-6);
    expect(own.residual).toBeCloseTo(trueResidual(DENSE, KNOWN, own), 12);
  },
);

test('it does not restart unless asked, which can keep it from converging', () => {
  expect(solved(SHIFT, FIRST)).toMatchObject({ iterations: 6, residual: 0 });
  expect(solved(SHIFT, FIRST, { restartAfter: 5 })).toMatchObject({ iterations: 200, residual: 1 });
});

test('a singular system ends unsolved, with no NaN', () => {
  expect(solved([[[0, 0]]], [1, 2])).toEqual({ solution: new Float64Array(2), iterations: 0, residual: 1 });
});

test('a zero right side takes no step', () => {
  expect(solved(SHIFT, new Float64Array(12))).toEqual({
    solution: new Float64Array(12),
    iterations: 0,
    residual: 0,
  });
});
