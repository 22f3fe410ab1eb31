// The column of air that is marched along a radio path: how it starts, and what each step does to it.
// Lengths are in wavelengths.
import { BLOCK } from '../../../backend/march.ts';
import { InputError } from '../../../base/diagnostics.ts';
import { brief, clamp, TAU, type Complex } from '../../../base/numbers.ts';
import type { ColumnPlace } from '../../waves/march/march-beam.ts';
import {
  MOST_HEIGHTS,
  MOST_TURNS,
  slopesOf,
  spacingFor,
  stepsIn,
  type MarchGrid,
} from '../../waves/march/march-grid.ts';
import { absorber } from '../../waves/march/march-step.ts';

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
const SOURCE = { edge: 1.6, fall: 0.25, end: 2.4 };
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
    throw new InputError(
      `The air over this path needs ${brief(heights)} heights, and the limit is ${MOST_HEIGHTS}. Shorten --range, lower the antennas or the frequency, or make the surface gentler.`,
    );
  }
  return { dz, heights, stepsPerPiece: stepsIn(dx, dz) };
}

/** A point source and its image, with only the waves that the grid is made for. In free space it gives 1/√x. */
export function pointSource(
  air: Air,
  height: number,
  image: number,
  place: ColumnPlace,
  count: number,
): Float64Array {
  const pulse = (offset: number): number => {
    const [band, phase] = [2 * SOURCE.edge * air.angle, TAU * SOURCE.edge * air.angle * offset];
    return (
      band *
      (phase === 0 ? 1 : Math.sin(phase) / phase) *
      Math.exp(-((Math.PI * SOURCE.fall * air.angle * offset) ** 2))
    );
  };
  const [column, above] = [new Float64Array(2 * count), height - place.z + place.dz / 2];
  for (let n = 0; n < count; n++) {
    const [up, phase] = [(n + 0.5) * place.dz, -TAU * (place.turns + place.slope * place.dz * n)];
    const size = pulse(up - above) + image * pulse(up + above);
    column[2 * n] = size * Math.cos(phase);
    column[2 * n + 1] = size * Math.sin(phase);
  }
  return column;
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
