// The beam and the receivers, as the parabolic equation sees them. Lengths are in wavelengths. A plane wave's
// envelope is e^{2πi·(rise·z − rise²·x/2)}, where `rise` is the sine of its angle.
import { radians, real, rotated, TAU, type Complex } from '../../../base/numbers.ts';

export interface Beam {
  grazing: number;
  /** Of the profile. The footprint's radius is a fifth of it. */
  length: number;
}

/** Points from z up, `dz` apart, on a grid that is sheared by `slope` and has gathered `turns` of phase by it. */
export interface ColumnPlace {
  x: number;
  z: number;
  dz: number;
  slope: number;
  turns: number;
}

/** The waves repeat the beam this many lengths away, and are kept out to this many radii of its spectrum. */
const PERIOD = 8;
const RADII = 4;

/** The integral of the footprint. */
export function footprintOf({ length }: Beam): number {
  return (Math.sqrt(Math.PI) * length) / 5;
}

/** The wave that lags the beam's centre by `lag` turns a wavelength along x. NaN beyond the horizon. */
function riseAt({ grazing }: Beam, lag: number): number {
  return Math.sqrt(Math.sin(radians(grazing)) ** 2 + 2 * lag);
}

/** The wave that stands for a receiver. It keeps the true vx, since the whole length multiplies an error in that. */
export function riseToward(beam: Beam, receiverGrazing: number): number {
  return riseAt(beam, Math.cos(radians(beam.grazing)) - Math.cos(radians(receiverGrazing))) || 0;
}

/** The steepest of the beam's waves that carries much of its power. */
export function steepestOf(beam: Beam): number {
  return riseAt(beam, 2.4 / beam.length);
}

/** The height that holds the beam at both ends of the profile, and all that the footprint sends at `rise`. */
export function beamTop(beam: Beam, rise: number): number {
  const { length } = beam;
  const own = length * (steepestOf(beam) / 2 + 0.4 * riseAt(beam, 0));
  return Math.max(own, 0.9 * length * rise + Math.sqrt(length) / 2);
}

/** Adds size·e^{i·phase}·e^{2πi·turns·j} to each value j of a column. */
function addWave(column: Float64Array, size: number, phase: number, turns: number): void {
  const [stepRe, stepIm] = [Math.cos(TAU * turns), Math.sin(TAU * turns)];
  let { re, im } = rotated(real(size), phase);
  for (let n = 0; n < column.length; n += 2) {
    column[n] += re;
    column[n + 1] += im;
    const next = re * stepRe - im * stepIm;
    im = re * stepIm + im * stepRe;
    re = next;
  }
}

/** The incident envelope at `count` heights. */
export function beamColumn(beam: Beam, { x, z, dz, slope, turns }: ColumnPlace, count: number): Float64Array {
  const column = new Float64Array(2 * count);
  const [gap, radius] = [1 / (PERIOD * beam.length), 5 / (Math.PI * beam.length)];
  const most = Math.ceil((RADII * radius) / gap);
  // Far above the beam stands its next repeat.
  const held = column.subarray(0, 2 * Math.max(0, Math.ceil((3 * beam.length * riseAt(beam, 0) - z) / dz)));
  for (let n = -most; n <= most; n++) {
    const rise = riseAt(beam, n * gap);
    if (!(rise > 0)) continue;
    const size = gap * footprintOf(beam) * Math.exp(-(((n * gap) / radius) ** 2));
    addWave(held, size, -TAU * (rise * z + (rise * rise * x) / 2 + turns), -(rise + slope) * dz);
  }
  return column;
}

/** ρ, from the last column's share of the wave toward a receiver. */
export function projected(
  beam: Beam,
  column: ArrayLike<number>,
  { x, z, dz, slope, turns }: ColumnPlace,
  rise: number,
): Complex {
  const wave = new Float64Array(column.length);
  const size = dz / (riseAt(beam, 0) * footprintOf(beam));
  addWave(wave, size, TAU * (turns - rise * z + (rise * rise * x) / 2), (slope - rise) * dz);
  let [re, im] = [0, 0];
  for (let n = 0; n < wave.length; n += 2) {
    re += column[n] * wave[n] - column[n + 1] * wave[n + 1];
    im += column[n] * wave[n + 1] + column[n + 1] * wave[n];
  }
  return { re, im };
}
