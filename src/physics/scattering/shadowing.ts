import erfc from '@stdlib/math-base-special-erfc';
import { radians } from '../../base/numbers.ts';
import type { Grid } from '../math/grid.ts';
import type { Vector } from './geometry.ts';

/**
 * A line from a facet toward an antenna, as one step of a walk over the grid: x and y in samples, the longer
 * of them exactly ±1, and z in the surface's height unit.
 */
export type Sightline = Vector;

export interface ShadowRequest {
  source: Sightline;
  receiver: Sightline;
  /** No height exceeds this, so a line above it is clear. */
  peak: number;
}

/** A facet's value in the shadow mask is the sum of these, for each antenna that it can see. */
export const SEES = { receiver: 1, source: 2 } as const;

export const MASK_BINS = { from: -0.5, to: 3.5, count: 4 } as const;

export function sightline(direction: Vector, { ny, dx, dy }: Grid, heightUnit: number): Sightline {
  // A profile stands for ridges that run along y.
  const [x, y] = [direction.x / dx, ny > 1 ? direction.y / dy : 0];
  const longer = Math.max(Math.abs(x), Math.abs(y));
  const rise = direction.z / longer / heightUnit;
  // cos 90° is not quite 0, and a line that strayed by that much would lose sight of the map's last column.
  const snapped = (step: number): number => Math.round(1e12 * (step / longer)) / 1e12;
  return rise < 1e20 ? { x: snapped(x), y: snapped(y), z: rise } : { x: 1, y: 0, z: 1e20 };
}

/** The lit share of a surface with normal slopes (Smith, 1967). `slope` is their rms toward the antenna. */
export function smithLitFraction(grazing: number, slope: number): number {
  const v = Math.tan(radians(grazing)) / (Math.SQRT2 * slope);
  if (!(v < 30)) return 1;
  const lambda = (Math.exp(-v * v) / (v * Math.sqrt(Math.PI)) - erfc(v)) / 2;
  return (1 - erfc(v) / 2) / (1 + lambda);
}

/** The facets with each value of the shadow mask. */
export type ShadowCounts = number[];

/** The share of facets that see every antenna in `antennas`, a sum of `SEES`. */
export function shareSeeing(counts: ShadowCounts, antennas: number): number {
  const seeing = counts.reduce((sum, count, mask) => sum + ((mask & antennas) === antennas ? count : 0), 0);
  return seeing / counts.reduce((sum, count) => sum + count);
}
