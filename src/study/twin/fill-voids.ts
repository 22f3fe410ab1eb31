import type { GridSize } from '../../physics/math/grid.ts';

const SWEEPS = 12;

/**
 * Stretches a membrane over the voids, in place, coarse grids first. Zeros there would be cliffs, whose power
 * drowns that of the short waves.
 */
export function fillVoids(heights: Float32Array, { nx, ny }: GridSize): void {
  const isVoid = new Uint8Array(heights.length).map((_, n) => Number(Number.isNaN(heights[n])));
  if (heights.length === 1 || !isVoid.includes(1)) return;
  const half = { nx: Math.ceil(nx / 2), ny: Math.ceil(ny / 2) };
  const [coarse, counts] = [new Float32Array(half.nx * half.ny), new Uint8Array(half.nx * half.ny)];
  const each = (voids: number, visit: (n: number, parent: number, i: number, j: number) => void): void => {
    for (let j = 0, n = 0; j < ny; j++)
      for (let i = 0; i < nx; i++, n++)
        if (isVoid[n] === voids) visit(n, (j >> 1) * half.nx + (i >> 1), i, j);
  };
  each(0, (n, parent) => {
    coarse[parent] += heights[n];
    counts[parent]++;
  });
  for (let n = 0; n < coarse.length; n++) coarse[n] /= counts[n];
  fillVoids(coarse, half);
  each(1, (n, parent) => (heights[n] = coarse[parent]));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    each(1, (n, _, i, j) => {
      const inRow = heights[i > 0 ? n - 1 : n] + heights[i < nx - 1 ? n + 1 : n];
      heights[n] = (inRow + heights[j > 0 ? n - nx : n] + heights[j < ny - 1 ? n + nx : n]) / 4;
    });
  }
}
