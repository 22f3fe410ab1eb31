import type { HeightGrid } from '../physics/math/grid.ts';
import { SEES, type ShadowRequest, type Sightline } from '../physics/scattering/shadowing.ts';

/** Which antennas each facet sees, as the sum of their `SEES`. Voids stay NaN, and cast no shadow. */
export function shadowMask(
  { nx, ny, heights }: HeightGrid,
  request: ShadowRequest,
  periodic: boolean,
): Float64Array {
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
  return heights.map((height, facet) => {
    if (Number.isNaN(height)) return NaN;
    const [i, j] = [facet % nx, Math.floor(facet / nx)];
    return (
      (isClear(i, j, height, request.source) ? SEES.source : 0) +
      (isClear(i, j, height, request.receiver) ? SEES.receiver : 0)
    );
  });
}
