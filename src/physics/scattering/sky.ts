// The directions that a patch's 2-D FFT stands for. Each bin has one (vx, vy), and so one direction, unless
// it lies beyond the horizon. Directions beyond the band are left out, never wrapped round.
import { LIMITS } from '../../base/limits.ts';
import { nextPowerOfTwo, signedIndex } from '../../base/numbers.ts';
import { memoized } from '../../base/objects.ts';
import type { Grid, GridSize } from '../math/grid.ts';
import { towardSource, type Geometry, type Vector } from './geometry.ts';

/** nx and ny are the transform's size, which pads a map with zero weights. */
export interface Sky extends GridSize {
  source: Vector;
  /** The change in the receiver's direction cosines from one bin to the next. */
  stepX: number;
  stepY: number;
}

export function skyOver(grid: Grid, specular: Geometry): Sky {
  const [nx, ny] = [grid.nx, grid.ny].map((side) =>
    side === 1 ? 1 : nextPowerOfTwo(Math.max(side, LIMITS.smallestSide)),
  );
  const { wavelength } = specular;
  return {
    nx,
    ny,
    source: towardSource(specular),
    stepX: wavelength / (nx * grid.dx),
    stepY: wavelength / (ny * grid.dy),
  };
}

/** The unit vector toward the receiver for a bin in transform order. Its z is NaN beyond the horizon. */
export function skyDirection({ nx, ny, source, stepX, stepY }: Sky, bin: number): Vector {
  const shift = signedIndex(bin % nx, nx) * stepX;
  const y = signedIndex(Math.floor(bin / nx), ny) * stepY;
  return { x: shift - source.x, y, z: Math.sqrt(source.z ** 2 + shift * (2 * source.x - shift) - y * y) };
}

/** The range of sin ψi + sin ψr, which is vz/k, over the covered directions. */
export const skyRange: (sky: Sky) => { low: number; high: number } = memoized((sky) => {
  let [low, high] = [Infinity, -Infinity];
  for (let bin = 0; bin < sky.nx * sky.ny; bin++) {
    const { z } = skyDirection(sky, bin);
    if (z < low) low = z;
    if (z > high) high = z;
  }
  return { low: sky.source.z + low, high: sky.source.z + high };
});

/**
 * The steradians in a bin, or the radians for a profile: its area over sin ψr. That would be infinite at the
 * horizon, so sin ψr is kept above √(step/2), which gives the true angle of the strip next to the horizon.
 */
export function binAngle({ ny, stepX, stepY }: Sky, { z }: Vector): number {
  const lowest = Math.min(1, Math.sqrt(Math.max(stepX, ny > 1 ? stepY : 0) / 2));
  return (ny > 1 ? stepX * stepY : stepX) / Math.max(z, lowest);
}

/** Whether a bin lies in the outer tenth of the band. */
export function isNearBandEdge({ nx, ny }: Sky, bin: number): boolean {
  return (
    Math.abs(signedIndex(bin % nx, nx)) > 0.45 * nx ||
    Math.abs(signedIndex(Math.floor(bin / nx), ny)) > 0.45 * ny
  );
}
