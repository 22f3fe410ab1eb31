// Checks a map that a program made, since no file reader has.
import { InputError, quote, type Warning } from '../base/diagnostics.ts';
import { isUsableLength, LIMITS, SAMPLE_LIMIT } from '../base/limits.ts';
import type { HeightMap } from '../physics/surface/height-map.ts';

export interface HeightMapInput {
  nx: number;
  /** 1 for a profile. */
  ny: number;
  /** Metres between samples. Only `analyze` and an .npy can do without. */
  dx?: number | null;
  /** The same as `dx` if left out. */
  dy?: number | null;
  /** nx × ny heights in metres, row by row from the smallest y. A void is NaN. */
  heights: ArrayLike<number>;
  warnings?: Warning[];
}

/** Gives a copy, so the caller may reuse the array at once. */
export function checkedMap(map: HeightMapInput): HeightMap {
  if (typeof map?.heights !== 'object' || typeof map.heights?.length !== 'number')
    throw new InputError('A map must be { nx, ny, dx, heights }, with its heights in one flat array.');
  const { nx, ny, dx = null, dy = ny === 1 ? null : dx, heights: given, warnings } = map;
  if (![nx, ny].every((side) => Number.isInteger(side) && side >= 1))
    throw new InputError(
      `A map's nx and ny must be whole numbers from 1, not ${quote(nx)} and ${quote(ny)}.`,
    );
  if (nx * ny > LIMITS.samples)
    throw new InputError(`The map has ${nx} × ${ny} samples, past ${SAMPLE_LIMIT}. Crop or thin it.`);
  if (given.length !== nx * ny)
    throw new InputError(
      `A map of ${nx} × ${ny} needs ${nx * ny} heights in one array, not ${given.length}.`,
    );
  for (const step of [dx, dy]) {
    if (step !== null && !isUsableLength(step))
      throw new InputError(`A map's dx and dy must be positive numbers of metres, not ${quote(step)}.`);
  }
  const heights = new Float64Array(given.length);
  for (let n = 0; n < heights.length; n++) {
    if (typeof given[n] !== 'number' || Math.abs(given[n]) >= LIMITS.height)
      throw new InputError(`heights[${n}] is ${quote(String(given[n]))}. Give metres, or NaN for a void.`);
    heights[n] = given[n];
  }
  return { nx, ny, dx, dy, heights, warnings };
}

export function withSpacing(map: HeightMap): HeightMap {
  // A reader's own warning may say better why the spacing is missing.
  if (map.dx === null && !map.warnings?.some(({ code }) => code === 'latitude-unknown'))
    throw new InputError('The map has no spacing. Set its dx, or give readHeightMap the option spacing.');
  return map;
}
