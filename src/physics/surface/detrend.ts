// Removes a least-squares polynomial from a map's valid samples, in f64.
import type { HeightGrid } from '../math/grid.ts';
import type { Detrend } from './height-map.ts';

/** The powers of x and y in each term of the polynomial. */
// oxfmt-ignore
const TERMS = [[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, 2]] as const;
const TERM_COUNTS: Record<Detrend, number> = { none: 0, mean: 1, plane: 3, quadratic: 6 };

export function detrend(patch: HeightGrid, kind: Detrend): Float64Array {
  const residual = { ...patch, heights: patch.heights.slice() };
  // The second round removes what rounding left of a trend far larger than the roughness.
  for (let round = 0; round < 2 && kind !== 'none'; round++) subtractFit(residual, TERM_COUNTS[kind]);
  return residual.heights;
}

function subtractFit({ nx, ny, heights }: HeightGrid, termCount: number): void {
  const terms = TERMS.slice(0, termCount);
  const centred = (index: number, count: number): number => (2 * index - (count - 1)) / count;
  const normal = terms.map(() => new Float64Array(termCount + 1));

  for (let j = 0; j < ny; j++) {
    // Each row's sums over x serve every term, since y is constant along it.
    const [powerSums, heightSums] = [new Float64Array(5), new Float64Array(3)];
    for (let i = 0; i < nx; i++) {
      const height = heights[j * nx + i];
      if (Number.isNaN(height)) continue;
      const x = centred(i, nx);
      for (let p = 0, power = 1; p < 5; p++, power *= x) {
        powerSums[p] += power;
        if (p < 3) heightSums[p] += power * height;
      }
    }
    const y = centred(j, ny);
    terms.forEach(([px, py], row) => {
      terms.forEach(([qx, qy], column) => (normal[row][column] += powerSums[px + qx] * y ** (py + qy)));
      normal[row][termCount] += heightSums[px] * y ** py;
    });
  }

  const coefficients = solveNormalEquations(normal);
  for (let j = 0; j < ny; j++) {
    const inX = [0, 0, 0];
    terms.forEach(([px, py], term) => (inX[px] += coefficients[term] * centred(j, ny) ** py));
    for (let i = 0; i < nx; i++) {
      const x = centred(i, nx);
      heights[j * nx + i] -= inX[0] + x * (inX[1] + x * inX[2]);
    }
  }
}

/** Gauss–Jordan elimination. A term that the samples cannot fix, such as y on a profile, is left at 0. */
function solveNormalEquations(rows: Float64Array[]): number[] {
  const size = rows.length;
  const diagonal = rows.map((row, k) => row[k]);
  const determined = rows.map((pivotRow, k) => {
    if (!(pivotRow[k] > 1e-13 * diagonal[k])) return false;
    for (const row of rows) {
      if (row === pivotRow) continue;
      const factor = row[k] / pivotRow[k];
      for (let column = 0; column <= size; column++) row[column] -= factor * pivotRow[column];
    }
    return true;
  });
  return rows.map((row, k) => (determined[k] ? row[size] / row[k] : 0));
}
