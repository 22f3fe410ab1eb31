// A surface's variance, octave by octave, from the steps between its points. That serves a map and a recipe alike.
import { TAU } from '../../base/numbers.ts';
import type { Band } from '../../physics/scattering/second-order.ts';
import type { Hills } from './hills.ts';

/** The waves that a second difference over a length r begins to see have a wavenumber of this over r. */
const REACH = 1.9;
/** In units of k. Shorter ripples only act as a thin layer, which their height sets and their length does not. */
const SHORTEST = 4;

/** The share of the variance in waves too short to be straight over this many samples. */
export function shareUnder({ stepOver }: Hills, samples: number): number {
  return (4 * stepOver(samples) ** 2 - stepOver(2 * samples) ** 2) / 6;
}

/** From the shortest waves up. What is left over is too long to matter. */
export function bandsOf(hills: Hills, rmsHeight: number, wavelength: number): Band[] {
  const { grid, alongX, crossing } = hills;
  const wavenumber = TAU / wavelength;
  const bands: Band[] = [];
  for (let samples = 1, held = 0; held < 0.99 && 2 * samples < Math.max(3, grid.nx / 2); samples *= 2) {
    const share = Math.min(1, Math.max(held, shareUnder(hills, samples)));
    const along = REACH / (samples * grid.dx * wavenumber);
    bands.push({ variance: (share - held) * (wavenumber * rmsHeight) ** 2, along, across: 0 });
    held = share;
  }
  // Each octave leaks into the next, so the wavenumbers are scaled to give the surface's own slope.
  const scale = (rmsHeight * alongX.rms) / grid.dx / (slopeIn(bands) || 1);
  // A sea is solved as long-crested, with all of its slope along x.
  const turned = hills.correlation?.sea ? Math.hypot(1, crossing) : 1;
  return bands.map(({ variance, along }) => {
    const own = Math.min(SHORTEST, scale * turned * along);
    return { variance, along: own, across: turned > 1 ? own / 2 : crossing * own };
  });
}

export function slopeIn(bands: Band[]): number {
  return Math.sqrt(bands.reduce((sum, { variance, along }) => sum + variance * along * along, 0));
}
