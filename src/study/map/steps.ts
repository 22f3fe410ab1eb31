import type { HeightGrid } from '../../physics/math/grid.ts';

/** The mean of f over the sizes of the steps along x (a stride under nx) or y (nx). Null where there is no step. */
export function meanOverSteps(
  { nx, heights }: HeightGrid,
  stride: number,
  f: (step: number) => number,
): number | null {
  let [sum, count] = [0, 0];
  for (let n = 0; n + stride < heights.length; n++) {
    const step = Math.abs(heights[n + stride] - heights[n]);
    if (Number.isNaN(step) || (stride < nx && (n % nx) + stride >= nx)) continue;
    sum += f(step);
    count++;
  }
  return count > 0 ? sum / count : null;
}
