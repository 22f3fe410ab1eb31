// A moving surface: each Fourier coefficient turns at the rate of a deep-water wave, ω = √(g·κ).
import { TAU } from '../../base/numbers.ts';
import type { Grid, PerAxis } from '../math/grid.ts';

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
  return Math.sqrt(Math.sqrt((motion.x * mx) ** 2 + (motion.y * my) ** 2));
}

/** What is left of `turnsMade` after whole turns, which f32 could not hold: a row for each |my|, with |mx| from 0 up. */
export function turnsTable(motion: Motion, band: PerAxis): Float32Array<ArrayBuffer> {
  const table = new Float32Array((band.x + 1) * (band.y + 1));
  for (let my = 0, at = 0; my <= band.y; my++) {
    for (let mx = 0; mx <= band.x; mx++) {
      const turns = turnsMade(motion, mx, my);
      table[at++] = turns - Math.floor(turns);
    }
  }
  return table;
}
