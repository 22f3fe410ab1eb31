// What an exact solver is given, and what it gives. Lengths are in wavelengths.
import type { Backend, OnAdvance } from '../../backend/backend.ts';
import type { AirGrid } from '../../backend/wave-sums.ts';
import type { Complex } from '../../base/numbers.ts';
import type { Grid } from '../../physics/math/grid.ts';
import type { Geometry } from '../../physics/scattering/geometry.ts';

/** A profile's polarisations are each a scalar wave, so only a surface can be a `conductor`. */
export type Wall =
  | { kind: 'soft' }
  | { kind: 'hard' }
  | { kind: 'lossy'; impedance: Complex }
  | { kind: 'conductor'; sent: 'h' | 'v' };

export interface WaveProblem {
  grid: Grid;
  /** One for each patch. */
  heights: Float64Array[];
  grazing: number;
  wall: Wall;
  receivers: Geometry[];
  /** Its x is from the patch's centre, and its z from the mean plane. */
  air?: AirGrid;
  /** Drops all that Kirchhoff's approximation drops. */
  firstGuess?: boolean;
}

/** The residual at which the full wave stops. */
export const GMRES_TOLERANCE = 1e-4;

/** The steepest slope that the march takes. Its time grows as the cube, and its equation has failed long before. */
export const STEEPEST_MARCHED = 4;

/** How far a full-wave solution can be trusted. */
export interface Quality {
  /** The power in the whole sky over that in the beam. */
  reflected: number;
  /** |1 − reflected − absorbed|, of the worst patch. Shards of the first release have none. */
  imbalance?: number;
  iterations: number;
  residual: number;
}

/**
 * A patch whose imbalance is over this was not solved. A resolved one loses only what runs off its edges: under 0.02,
 * or on a hard wall 0.05, and 0.098 on the worst of 200 that were 13 wavelengths long. Cells too long for their slopes
 * gave 0.12 to 44.
 */
export const MOST_IMBALANCE = 0.1;

export interface Solution {
  /** For each receiver, in the polarisation that was sent. */
  rho: Complex[];
  /** From a conductor, in the other one. */
  crossRho?: Complex[];
  quality?: Quality;
  /** The total field, real then imaginary. It is 0 under the surface, and the beam's peak is 1. */
  air?: Float32Array;
  /** On each facet, over that on a flat mirror at the beam's centre. */
  current?: Float64Array;
}

export type Solver = (backend: Backend, problem: WaveProblem, onAdvance?: OnAdvance) => Promise<Solution[]>;

/** `reflected` adds up, so that it can be averaged. The others keep their worst. */
export function poolQualities(a: Quality, b: Quality): Quality {
  const imbalances = [a, b].flatMap(({ imbalance }) => imbalance ?? []);
  return {
    reflected: a.reflected + b.reflected,
    ...(imbalances.length > 0 && { imbalance: Math.max(...imbalances) }),
    iterations: Math.max(a.iterations, b.iterations),
    residual: Math.max(a.residual, b.residual),
  };
}

export function meanQuality(pooled: Quality, count: number): Quality {
  return { ...pooled, reflected: pooled.reflected / count };
}
