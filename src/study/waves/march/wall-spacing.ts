import { plus, real, squaredMagnitude, TAU, type Complex } from '../../../base/numbers.ts';

/** The error that is allowed in a lossy wall's Γ. */
const MOST_WALL_ERROR = 0.002;

/** The march's Δζ, in wavelengths, for waves that meet the wall at this sine. Its difference takes their θ for 2·tan(θ/2). */
export function wallSpacing(impedance: Complex, local: number): number {
  const sensitivity =
    (2 * local * Math.sqrt(squaredMagnitude(impedance))) / squaredMagnitude(plus(impedance, real(local)));
  return Math.sqrt((12 * MOST_WALL_ERROR) / sensitivity) / (TAU * local);
}
