// GMRES (Saad and Schultz, 1986) for a complex system, with no restart. Vectors are real then imaginary.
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

export function* gmres(rightSide: Float64Array, tolerance: number, mostSteps: number): Solve {
  const basis: Float64Array[] = [rightSide.slice()];
  const size = normalise(basis[0]);
  const [columns, rotations, target] = [[] as Complex[][], [] as [Complex, number][], [real(size)]];
  let residual = size > 0 ? 1 : 0;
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
    rotations.push([scaled(column[step], 1 / length), rest / length]);
    target.push(real(0));
    for (const entries of [column, target]) rotate(entries, step, rotations[step]);
    columns.push(column);
    basis.push(next);
    residual = Math.sqrt(squaredMagnitude(target[step + 1])) / size;
  }
  const solution = new Float64Array(rightSide.length);
  for (let n = columns.length - 1; n >= 0; n--) {
    const weight = quotient(target[n], columns[n][n]);
    for (let row = 0; row < n; row++) target[row] = minus(target[row], product(columns[n][row], weight));
    addMultiple(solution, weight, basis[n]);
  }
  return { solution, iterations: columns.length, residual };
}
