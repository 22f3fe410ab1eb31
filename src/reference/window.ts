import type { FieldWindow } from '../backend/operations.ts';
import type { HeightGrid } from '../physics/math/grid.ts';

/** Every `stride`th sample of a window. A generated patch wraps round, and its sides are powers of two. */
export function readWindow({ nx, ny, heights }: HeightGrid, window: FieldWindow): Float64Array {
  return new Float64Array(window.nx * window.ny).map((_, n) => {
    const i = (window.i + window.stride * (n % window.nx)) & (nx - 1);
    const j = (window.j + window.stride * Math.floor(n / window.nx)) & (ny - 1);
    return heights[j * nx + i];
  });
}
