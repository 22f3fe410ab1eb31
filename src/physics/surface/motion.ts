// A moving surface: each Fourier coefficient turns at the rate of a deep-water wave, ω = √(g·κ).
import { radians, TAU } from '../../base/numbers.ts';
import type { Grid, PerAxis } from '../math/grid.ts';
import { GRAVITY, SLOWEST_RIPPLE } from './seas.ts';

/** The square of the turns made by wavenumber (1, 0), and by wavenumber (0, 1). */
export interface Motion {
  x: number;
  y: number;
  /** Per step of mx and my: the waves a metre along the wind, and κ over the slowest ripple's. `drift` is in metres. */
  sea?: { downwind: PerAxis; ripples: PerAxis; drift?: number };
}

export function deepWaterRate(wavenumber: number): number {
  return Math.sqrt(GRAVITY * wavenumber);
}

export function motionAfter({ nx, ny, dx, dy }: Grid, seconds: number): Motion {
  const [x, y] = [nx * dx, ny * dy].map((length) => ((deepWaterRate(TAU / length) * seconds) / TAU) ** 2);
  return { x, y };
}

/** A sea's waves run downwind, each at its own speed. Its groups, B, drift at half the speed of the peak. */
export function seaMotions(
  grid: Grid,
  seconds: number,
  direction: number,
  peak: number,
): Record<'motion' | 'motionOfB', Motion> {
  const [x, y] = [1 / (grid.nx * grid.dx), 1 / (grid.ny * grid.dy)];
  const downwind = { x: x * Math.cos(radians(direction)), y: y * Math.sin(radians(direction)) };
  const ripples = { x: (TAU * x) / SLOWEST_RIPPLE, y: (TAU * y) / SLOWEST_RIPPLE };
  return {
    motion: { ...motionAfter(grid, seconds), sea: { downwind, ripples } },
    motionOfB: {
      x: 0,
      y: 0,
      sea: { downwind, ripples, drift: (seconds * deepWaterRate(peak)) / (2 * peak) },
    },
  };
}

/**
 * On a sea −m turns against m. That makes the motion a real filter, which moves the two patches of a pair
 * separately and so keeps them independent.
 */
export function turnsMade({ x, y, sea }: Motion, mx: number, my: number): number {
  const turns = Math.sqrt(Math.sqrt((x * mx) ** 2 + (y * my) ** 2));
  if (!sea) return turns;
  const { downwind, ripples, drift = 0 } = sea;
  const along = downwind.x * mx + downwind.y * my;
  const tension = Math.sqrt(1 + (ripples.x * mx) ** 2 + (ripples.y * my) ** 2);
  return Math.sign(along || my || mx) * turns * tension + along * drift;
}

/**
 * What is left of `turnsMade` after whole turns, which f32 could not hold: a row for each my from 0 up, with mx
 * from 0 up, or on a sea from its least.
 */
export function turnsTable(motion: Motion, band: PerAxis): Float32Array<ArrayBuffer> {
  const first = motion.sea ? -band.x : 0;
  const table = new Float32Array((band.x - first + 1) * (band.y + 1));
  for (let my = 0, at = 0; my <= band.y; my++) {
    for (let mx = first; mx <= band.x; mx++) {
      const turns = turnsMade(motion, mx, my);
      table[at++] = turns - Math.floor(turns);
    }
  }
  return table;
}
