import type { HeightGrid } from '../physics/math/grid.ts';
import { SEES, type ShadowRequest, type Sightline } from '../physics/scattering/shadowing.ts';
import { atOnce, inSteps, type Steps } from './steps.ts';

/** Along a row, one sweep from the antenna's side carries the height of the shadow's edge. */
function clearAlongRows({ nx, ny, heights }: HeightGrid, line: Sightline, periodic: boolean): Uint8Array {
  const clear = new Uint8Array(nx * ny);
  for (let row = 0; row < nx * ny; row += nx) {
    // A periodic row is swept twice, so that its end shades its start.
    for (let n = 0, edge = -Infinity; n < (periodic ? 2 : 1) * nx; n++, edge -= line.z) {
      const facet = row + (line.x < 0 ? n % nx : nx - 1 - (n % nx));
      clear[facet] = Number(!(edge > heights[facet]));
      if (heights[facet] > edge) edge = heights[facet];
    }
  }
  return clear;
}

/** Which antennas each facet sees, as the sum of their `SEES`. Voids stay NaN, and cast no shadow. */
export function shadowMask(patch: HeightGrid, request: ShadowRequest, periodic: boolean): Float64Array {
  return atOnce(shadowMaskSteps(patch, request, periodic));
}

export function* shadowMaskSteps(
  { nx, ny, heights }: HeightGrid,
  request: ShadowRequest,
  periodic: boolean,
): Steps<Float64Array> {
  const heightAt = (i: number, j: number): number => {
    if (periodic) return heights[(j & (ny - 1)) * nx + (i & (nx - 1))];
    return i >= 0 && i < nx && j >= 0 && j < ny ? heights[j * nx + i] : NaN;
  };
  const isClear = (i: number, j: number, height: number, line: Sightline): boolean => {
    for (let n = 1; n <= Math.max(nx, ny) && height + n * line.z <= request.peak; n++) {
      const [x, y] = [n * line.x, n * line.y];
      const below = heightAt(i + Math.floor(x), j + Math.floor(y));
      const above = heightAt(i + Math.ceil(x), j + Math.ceil(y));
      const ground = below + (above - below) * Math.max(x - Math.floor(x), y - Math.floor(y));
      if (ground > height + n * line.z) return false;
    }
    return true;
  };
  const [toSource, toReceiver] = [request.source, request.receiver].map(
    (line): ((facet: number) => number) => {
      if (line.y !== 0)
        return (facet) => Number(isClear(facet % nx, Math.floor(facet / nx), heights[facet], line));
      const clear = clearAlongRows({ nx, ny, heights }, line, periodic);
      return (facet) => clear[facet];
    },
  );
  const mask = new Float64Array(heights.length);
  // A line of sight may cross the whole patch.
  yield* inSteps(mask.length, Math.min(nx, ny), (facet) => {
    mask[facet] = Number.isNaN(heights[facet])
      ? NaN
      : SEES.source * toSource(facet) + SEES.receiver * toReceiver(facet);
  });
  return mask;
}
