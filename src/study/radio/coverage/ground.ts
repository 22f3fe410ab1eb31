// The ground under a path, sampled at even steps from the source.
import { InputError, type Warning } from '../../../base/diagnostics.ts';
import { clamp } from '../../../base/numbers.ts';
import type { HeightMap } from '../../../physics/surface/height-map.ts';

/** The march's grid follows slopes up to this. What stands above them blocks the wave, as a row of screens. */
export const STEEPEST_FOLLOWED = 0.3;

export interface Terrain {
  dx: number;
  heights: Float64Array;
  /** Of reading its file. */
  warnings?: Warning[];
}

export function terrainOf({ nx, ny, dx, heights, warnings }: HeightMap): Terrain {
  const refusal = [
    ny > 1 &&
      `is a ${nx} × ${ny} map. Give a profile: a table of distance and height from the transmitter on.`,
    dx === null && 'does not say how far apart its heights are. Give it a column of distances.',
    heights.some(Number.isNaN) && 'has gaps. Fill them in, as readTerrain does.',
  ].find(Boolean);
  if (refusal) throw new InputError(`The terrain ${refusal}`);
  return { dx: dx!, heights, warnings };
}

export function lengthOf({ dx, heights }: Terrain): number {
  return dx * (heights.length - 1);
}

/** Along straight pieces. */
export function heightAt({ dx, heights }: Terrain, range: number): number {
  const at = clamp(range / dx, 0, heights.length - 1);
  const piece = Math.min(Math.floor(at), heights.length - 2);
  return heights[piece] + (at - piece) * (heights[piece + 1] - heights[piece]);
}

/** The highest ground under this that is nowhere too steep to follow. */
export function followed({ dx, heights }: Terrain): Float64Array {
  const [lower, rise] = [heights.slice(), STEEPEST_FOLLOWED * dx];
  for (let n = 1; n < lower.length; n++) lower[n] = Math.min(lower[n], lower[n - 1] + rise);
  for (let n = lower.length - 2; n >= 0; n--) lower[n] = Math.min(lower[n], lower[n + 1] + rise);
  return lower;
}
