import type { Warning } from '../../base/diagnostics.ts';
import type { GridSize } from '../math/grid.ts';

export const DETRENDS = ['plane', 'quadratic', 'mean', 'none'] as const;
export type Detrend = (typeof DETRENDS)[number];

/** Heights on a grid, in metres, row by row from the smallest y. A void is NaN; a profile has ny = 1. */
export interface HeightMap extends GridSize {
  /** Metres between samples, or null where the source did not say. */
  dx: number | null;
  dy: number | null;
  heights: Float64Array;
  /** What had to be assumed in reading it, and what looks wrong in it. */
  warnings?: Warning[];
}
