// GMRES (Saad and Schultz, 1986) for a complex system. Vectors are real then imaginary.
import {
  conjugate,
  minus,
  plus,
  product,
  quotient,
  real,
  scaled,
  squaredMagnitude,
  type Complex,
} from '../../base/numbers.ts';

export interface Solved {
  solution: Float64Array;
  iterations: number;
  /** |b − Ax|/|b|. */
  residual: number;
}

/** Yields a vector, and must be given the matrix times it. So many solves can share each request to a device. */
export type Solve = Generator<{ vector: Float64Array; residual: number }, Solved, Float64Array>;

function inner(a: Float64Array, b: Float64Array): Complex {
  let re = 0;
  let im = 0;
  for (let at = 0; at < a.length; at += 2) {
    re += a[at] * b[at] + a[at + 1] * b[at + 1];
    im += a[at] * b[at + 1] - a[at + 1] * b[at];
  }
  return { re, im };
}

function addMultiple(into: Float64Array, { re, im }: Complex, vector: Float64Array): void {
  for (let at = 0; at < into.length; at += 2) {
    into[at] += re * vector[at] - im * vector[at + 1];
    into[at + 1] += re * vector[at + 1] + im * vector[at];
  }
}

function normalise(vector: Float64Array): number {
  const norm = Math.sqrt(inner(vector, vector).re);
  for (let at = 0; norm > 0 && at < vector.length; at++) vector[at] /= norm;
  return norm;
}

/** Givens's rotation of entries n and n + 1. */
function rotate(column: Complex[], n: number, [cos, sin]: [Complex, number]): void {
  const [upper, lower] = [column[n], column[n + 1]];
  column[n] = plus(product(conjugate(cos), upper), scaled(lower, sin));
  column[n + 1] = minus(product(cos, lower), scaled(upper, sin));
}

/** Adds to `solution` what a Krylov space makes up of `lack`, which it overwrites. `size` is |b|. */
function* cycle(
  solution: Float64Array,
  lack: Float64Array,
  size: number,
  tolerance: number,
  mostSteps: number,
): Solve {
  const basis = [lack];
  const columns: Complex[][] = [];
  const rotations: [Complex, number][] = [];
  const target = [real(normalise(lack))];
  let residual = size > 0 ? target[0].re / size : 0;
  for (let step = 0; residual > tolerance && step < mostSteps; step++) {
    const next = yield { vector: basis[step], residual };
    const column = basis.map((earlier) => {
      const overlap = inner(earlier, next);
      addMultiple(next, scaled(overlap, -1), earlier);
      return overlap;
    });
    const rest = normalise(next);
    column.push(real(rest));
    rotations.forEach((rotation, n) => rotate(column, n, rotation));
    const length = Math.sqrt(squaredMagnitude(column[step]) + rest * rest);
    // The matrix is singular, and the space can grow no further.
    if (length === 0) break;
    rotations.push([scaled(column[step], 1 / length), rest / length]);
    target.push(real(0));
    for (const entries of [column, target]) rotate(entries, step, rotations[step]);
    columns.push(column);
    basis.push(next);
    residual = Math.sqrt(squaredMagnitude(target[step + 1])) / size;
  }
  for (let n = columns.length - 1; n >= 0; n--) {
    const weight = quotient(target[n], columns[n][n]);
    for (let row = 0; row < n; row++) target[row] = minus(target[row], product(columns[n][row], weight));
    addMultiple(solution, weight, basis[n]);
  }
  return { solution, iterations: columns.length, residual };
}

export interface Stopping {
  tolerance: number;
  mostSteps: number;
  /** Each step keeps a vector, until this many are let go. That saves memory, and costs steps. */
  restartAfter?: number;
}

export function* gmres(
  rightSide: Float64Array,
  { tolerance, mostSteps, restartAfter = mostSteps }: Stopping,
): Solve {
  const solution = new Float64Array(rightSide.length);
  const size = Math.sqrt(inner(rightSide, rightSide).re);
  for (let iterations = 0, lack = rightSide.slice(); ;) {
    const steps = Math.min(restartAfter, mostSteps - iterations);
    const { iterations: taken, residual } = yield* cycle(solution, lack, size, tolerance, steps);
    iterations += taken;
    if (residual <= tolerance || taken < steps || iterations === mostSteps)
      return { solution, iterations, residual };
    const reached = yield { vector: solution, residual };
    lack = rightSide.map((value, at) => value - reached[at]);
  }
}
