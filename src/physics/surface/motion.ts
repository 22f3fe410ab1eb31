// A moving surface: each Fourier coefficient turns at the rate of a deep-water wave, ω = √(g·κ).
import { TAU } from '../../base/numbers.ts';
import type { Grid } from '../math/grid.ts';

/** Standard gravity, in m/s². */
const GRAVITY = 9.80665;

/** The square of the turns made by wavenumber (1, 0), and by wavenumber (0, 1). */
export interface Motion {
  x: number;
  y: number;
}

export function deepWaterRate(wavenumber: number): number {
  return Math.sqrt(GRAVITY * wavenumber);
}

export function motionAfter({ nx, ny, dx, dy }: Grid, seconds: number): Motion {
  const [x, y] = [nx * dx, ny * dy].map((length) => ((deepWaterRate(TAU / length) * seconds) / TAU) ** 2);
  return { x, y };
}

export function turnsMade(motion: Motion, mx: number, my: number): number {
  return Math.sqrt(Math.hypot(motion.x * mx, motion.y * my));
}
