import type { GivenPatch } from '../../backend/patches.ts';
import { LEAST_DISTANCE, resultsOf, STRENGTHS, type PairRequest } from '../../backend/wave-sums.ts';
import { TAU, type Complex } from '../../base/numbers.ts';
import { hankel } from '../../physics/math/hankel.ts';
import { inSteps, type Steps } from '../steps.ts';

/** g, at a distance in cells and its phase. It includes a cell's length or area. */
function gradientOfGreen(isProfile: boolean, distance: number, phase: number): Complex {
  if (isProfile) {
    const [{ re, im }, size] = [hankel(1, phase), phase / (4 * distance * distance)];
    return { re: -im * size, im: re * size };
  }
  const [cos, sin, size] = [Math.cos(phase), Math.sin(phase), 1 / (2 * TAU * distance * distance * distance)];
  return { re: (cos + phase * sin) * size, im: (sin - phase * cos) * size };
}

/** A check of a large sum may take only every so many targets. The rest are then NaN. */
export function* pairSumSteps(
  { nx, ny, heights }: GivenPatch,
  request: PairRequest,
  every: number = 1,
): Steps<Float64Array> {
  const { layers, kernel, cell, slopes, strengths, air } = request;
  const [facets, parts, results] = [nx * ny, STRENGTHS[kernel], resultsOf(kernel)];
  const targets = air ? air.nx * air.nz : facets;
  const sums = new Float64Array(2 * results * targets * layers.length);
  const add = (result: number, { re, im }: Complex, weight: number, strength: number): void => {
    sums[2 * result] += weight * (re * strengths[2 * strength] - im * strengths[2 * strength + 1]);
    sums[2 * result + 1] += weight * (re * strengths[2 * strength + 1] + im * strengths[2 * strength]);
  };
  yield* inSteps(sums.length / 2 / results, facets, (target) => {
    if (target % every !== 0) return void sums.fill(NaN, 2 * results * target, 2 * results * (target + 1));
    const layer = Math.floor(target / targets);
    const own = target % targets;
    const first = layers[layer] * facets;
    const [x, y, z] = air
      ? [air.x + (own % air.nx) * air.dx, 0, air.z + Math.floor(own / air.nx) * air.dz]
      : [own % nx, Math.floor(own / nx), heights[first + own]];
    for (let n = 0, source = layer * facets; n < facets; n++, source++) {
      if (!air && n === own) continue;
      const d = [x - (n % nx), y - Math.floor(n / nx), z - heights[first + n]];
      const distance = Math.max(LEAST_DISTANCE, Math.sqrt(d[0] * d[0] + d[1] * d[1] + d[2] * d[2]));
      const g = gradientOfGreen(ny === 1, distance, TAU * cell * distance);
      if (kernel === 'curl') {
        for (let axis = 0; axis < 3; axis++) {
          add(3 * target + axis, g, d[(axis + 1) % 3], 3 * source + ((axis + 2) % 3));
          add(3 * target + axis, g, -d[(axis + 2) % 3], 3 * source + ((axis + 1) % 3));
        }
        continue;
      }
      const tilted = first + (kernel === 'target-normal' ? own : n);
      add(target, g, d[2] - slopes[2 * tilted] * d[0] - slopes[2 * tilted + 1] * d[1], parts * source);
      if (kernel !== 'both-layers') continue;
      const { re, im } = hankel(0, TAU * cell * distance);
      add(target, { re: -im, im: re }, 0.25, parts * source + 1);
    }
  });
  return sums;
}
