import type { HeightGrid } from '../../physics/math/grid.ts';
import { axisWeights } from '../../physics/scattering/illumination.ts';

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

/** The mean square step along x under the Gaussian beam, over that of the whole map, whose rms step is given. */
export function litStepRatio({ nx, ny, heights }: HeightGrid, rmsStep: number): number {
  const [alongX, alongY] = [axisWeights('gaussian', nx), axisWeights('gaussian', ny)];
  let [sum, weights] = [0, 0];
  for (let j = 0; j < ny; j++) {
    for (let i = 1; i < nx; i++) {
      const step = heights[j * nx + i] - heights[j * nx + i - 1];
      if (Number.isNaN(step)) continue;
      sum += alongX[i] * alongY[j] * step * step;
      weights += alongX[i] * alongY[j];
    }
  }
  return sum > 0 ? sum / weights / rmsStep ** 2 : 1;
}
