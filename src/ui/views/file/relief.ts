import { givenPatch } from '../../../backend/patches.ts';
import type { PreparedMap } from '../../../study/map/prepare-map.ts';
import type { Relief } from './own-map.ts';

/** The rms height is drawn at about this share of the map's width, or of a hill's if that is less. */
const DRAWN_SHARE = 0.02;
const DRAWN_SLOPE = 0.25;

/** Gives each void the height of a valid sample beside it, along its row or else its column. */
function fillVoids(heights: Float64Array, nx: number): Float64Array {
  const filled = heights.slice();
  const spread = (n: number, from: number, sameRow: boolean): void => {
    if (Number.isNaN(filled[n]) && (!sameRow || Math.floor(from / nx) === Math.floor(n / nx)))
      filled[n] = filled[from];
  };
  // One step in every direction first, so that each edge of a void matches the ground beside it.
  for (let n = 0; n < heights.length; n++) {
    if (Number.isNaN(heights[n]))
      filled[n] = [n - 1, n + 1, n - nx, n + nx].map((at) => heights[at]).find(Number.isFinite) ?? NaN;
  }
  for (const step of [1, nx]) {
    for (let n = step; n < filled.length; n++) spread(n, n - step, step === 1);
    for (let n = filled.length - step - 1; n >= 0; n--) spread(n, n + step, step === 1);
  }
  return filled.map((height) => height || 0);
}

/** A profile is drawn as ridges, and a map with no spacing as if its cells were square. */
export function reliefOf({ patch, grid, heights: { rms } }: PreparedMap, hillLength: number): Relief {
  const [nx, ny] = [Math.max(2, patch.nx), Math.max(2, patch.ny)];
  const heights =
    nx * ny === patch.heights.length
      ? patch.heights
      : new Float64Array(nx * ny).map((_, n) => patch.heights[patch.nx > 1 ? n % nx : n >> 1]);
  const dx = grid.dx ?? 1;
  const withVoids = givenPatch({ nx, ny, heights });
  const dy = patch.ny > 1 ? (grid.dy ?? 1) : (nx * dx) / 4;
  const wanted = Math.min(DRAWN_SHARE * Math.max(nx * dx, ny * dy), DRAWN_SLOPE * hillLength);
  const exaggeration = grid.dx === null || rms === 0 ? null : Number((wanted / rms).toPrecision(1));
  return {
    grid: { nx, ny, dx, dy },
    heightUnit: exaggeration === null ? wanted : exaggeration * rms,
    exaggeration,
    withVoids,
    filled: grid.voids > 0 ? givenPatch({ nx, ny, heights: fillVoids(heights, nx) }) : withVoids,
  };
}
