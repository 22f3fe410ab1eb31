import type { TileRequest } from '../backend/operations.ts';
import { TAU } from '../base/numbers.ts';
import type { HeightGrid } from '../physics/math/grid.ts';
import { axisWeights } from '../physics/scattering/illumination.ts';
import { facetTerm } from './phase-sum.ts';

/** Σ w·e^{−i(vx·x + vy·y + vz·h)} over each tile. */
export function tileSums(
  { nx, ny, heights }: HeightGrid,
  { illumination, term, tiles }: TileRequest,
): Float64Array {
  const [alongX, alongY] = [axisWeights(illumination, nx), axisWeights(illumination, ny)];
  const sums = new Float64Array(2 * tiles ** 2);
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      const tile = Math.floor((j * tiles) / ny) * tiles + Math.floor((i * tiles) / nx);
      const { turns, weight } = facetTerm(term, i - (nx - 1) / 2, j - (ny - 1) / 2, heights[j * nx + i]);
      sums[2 * tile] += weight * alongX[i] * alongY[j] * Math.cos(TAU * turns);
      sums[2 * tile + 1] -= weight * alongX[i] * alongY[j] * Math.sin(TAU * turns);
    }
  }
  return sums;
}
