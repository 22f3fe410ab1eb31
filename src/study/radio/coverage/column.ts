// The column of air that is marched along a radio path: how it starts, and what each step does to it.
// Lengths are in wavelengths.
import { BLOCK } from '../../../backend/march.ts';
import { brief, clamp, TAU, type Complex } from '../../../base/numbers.ts';
import {
  MOST_HEIGHTS,
  MOST_TURNS,
  slopesOf,
  spacingFor,
  stepsIn,
  type MarchGrid,
} from '../../waves/march/march-grid.ts';
import { absorber } from '../../waves/march/march-step.ts';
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
/** The constant of Manolopoulos's (2002) absorber. */
const POLE = 2.62206;

export function gridOver(profile: Float64Array, dx: number, air: Air): MarchGrid {
  const dz = spacingFor(slopesOf(profile, dx), {
    dx,
    angle: SOURCE.end * air.angle,
    impedance: air.impedance,
  });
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
 * Refraction, and two absorbers. Manolopoulos's takes the shallow waves, which any abrupt one would reflect. A plain
 * one in its top eighth takes the steep waves, which cross it too quickly.
 */
export function screenOf(air: Air, { dz, heights }: MarchGrid, step: number): Float32Array {
  const { absorbing, earthRadius, duct } = air;
  const steep = absorber(Math.ceil(Math.max(absorbing / 8 / dz, BLOCK)), (MOST_TURNS * step) / (dz * dz));
  const screen = new Float32Array(2 * heights);
  for (let n = 0; n < heights; n++) {
    const up = (n + 0.5) * dz;
    const depth = POLE * clamp(1 - (heights * dz - up) / absorbing, 0, 1);
    const shape = 4 / (POLE - depth) ** 2 + 4 / (POLE + depth) ** 2 - 8 / POLE ** 2;
    const kept =
      Math.exp((-Math.PI * shape * step) / absorbing ** 2) * (steep[2 * (n - heights) + steep.length] ?? 1);
    const phase = TAU * step * (up / earthRadius - duct.strength * Math.log1p(up / duct.roughness));
    screen[2 * n] = kept * Math.cos(phase);
    screen[2 * n + 1] = kept * Math.sin(phase);
  }
  return screen;
}
