// The column of air that is marched along a radio path: how it starts, and what each step does to it.
// Lengths are in wavelengths.
import { BLOCK } from '../../../backend/march.ts';
import { brief, TAU, type Complex } from '../../../base/numbers.ts';
import {
  MOST_HEIGHTS,
  MOST_TURNS,
  slopesOf,
  spacingFor,
  stepsIn,
  type MarchGrid,
} from '../../waves/march/march-grid.ts';
import { PastLimit } from './limits.ts';

export interface Air {
  /** The source is flat over the angles up to this. */
  angle: number;
  /** The height above the mean ground that must be clear, and the depth of the absorber over it. */
  clear: number;
  absorbing: number;
  /** Infinity for a flat earth. */
  earthRadius: number;
  /** An evaporation duct takes strength·ln(1 + height/roughness) from the refractive index. */
  duct: { strength: number; roughness: number };
  /** η, or none for a soft surface. */
  impedance?: Complex;
}

/** In units of `angle`: where the source's pattern is down to half, the width of its fall, and where it is nil. */
export const SOURCE = { edge: 1.6, fall: 0.25, end: 2.4 };
/** The absorber's loss grows e-fold this many times, and the steepest wave loses these nepers on its way up and back. */
const ABSORBER = { folds: 12, nepers: 18 };

export function gridOver(profile: Float64Array, dx: number, air: Air): MarchGrid {
  const slopes = slopesOf(profile, dx);
  // The grid must hold all that the source sends, but the wall need be true only to the waves that matter.
  const dz = Math.min(
    spacingFor(slopes, { dx, angle: SOURCE.end * air.angle }),
    air.impedance ? spacingFor(slopes, { dx, angle: air.angle, impedance: air.impedance }) : Infinity,
  );
  const heights = BLOCK * Math.ceil(Math.max((air.clear + air.absorbing) / dz / BLOCK, 4));
  if (!(heights <= MOST_HEIGHTS)) {
    throw new PastLimit(
      `The air over this path needs ${brief(heights)} heights, and the limit is ${MOST_HEIGHTS}.`,
      (named) =>
        `Shorten ${named('range')}, lower the antennas or the frequency, or make the surface gentler.`,
    );
  }
  return { dz, heights, stepsPerPiece: stepsIn(dx, dz) };
}

/**
 * Refraction, and an absorber that grows exponentially. Each wave then dies where the loss has grown to suit its own
 * angle, and none meets an edge: one of wavenumber p is reflected by only e^{−π·p·scale}.
 */
export function screenOf(air: Air, { dz, heights }: MarchGrid, step: number): Float64Array {
  const { absorbing, earthRadius, duct } = air;
  const scale = absorbing / ABSORBER.folds;
  const strongest = (ABSORBER.nepers * MOST_TURNS) / (2 * scale * dz);
  const screen = new Float64Array(2 * heights);
  for (let n = 0; n < heights; n++) {
    const up = (n + 0.5) * dz;
    const kept = Math.exp(-step * strongest * Math.exp((up - heights * dz) / scale));
    const phase = TAU * step * (up / earthRadius - duct.strength * Math.log1p(up / duct.roughness));
    screen[2 * n] = kept * Math.cos(phase);
    screen[2 * n + 1] = kept * Math.sin(phase);
  }
  return screen;
}
