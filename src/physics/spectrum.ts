import type { Grid, GridSize } from './geometry.ts';
import { memoized, TAU } from './numbers.ts';

/** A field's power spectrum on one grid, as a function of the signed wavenumber indices (mx, my). */
export interface Spectrum extends GridSize {
  /** κℓ along and across the surface's grain, per step of mx and my. */
  alongX: number;
  alongY: number;
  acrossX: number;
  acrossY: number;
}

export function spectrumOn({ nx, ny, dx, dy }: Grid, length: number): Spectrum {
  return {
    nx,
    ny,
    alongX: (TAU * length) / (nx * dx),
    alongY: 0,
    acrossX: 0,
    acrossY: (TAU * length) / (ny * dy),
  };
}

/** The power before normalising. The Nyquist row and column have no mirror partner, so they are zero. */
export function spectralPower(spectrum: Spectrum, mx: number, my: number): number {
  if (2 * mx === -spectrum.nx || 2 * my === -spectrum.ny) return 0;
  const along = spectrum.alongX * mx + spectrum.alongY * my;
  const across = spectrum.acrossX * mx + spectrum.acrossY * my;
  return Math.exp(-(along * along + across * across) / 4);
}

/** The largest |mx| and |my| whose power reaches `floor` times the peak's. */
export function spectralBand(spectrum: Spectrum, floor: number): { x: number; y: number } {
  const { nx, ny, alongX, alongY, acrossX, acrossY } = spectrum;
  const reach = Math.sqrt(-4 * Math.log(floor)) / Math.abs(alongX * acrossY - alongY * acrossX);
  return {
    x: Math.min(nx / 2 - 1, Math.floor(reach * Math.hypot(alongY, acrossY))),
    y: Math.min(ny / 2 - 1, Math.floor(reach * Math.hypot(alongX, acrossX))),
  };
}

/** Power below this share of the peak's changes no f64 result. */
export const NEGLIGIBLE_POWER = 1e-34;

/** Dividing by this makes the discrete spectrum sum to 1, so each sample has unit variance on any grid. */
export const totalPower: (spectrum: Spectrum) => number = memoized((spectrum) => {
  const band = spectralBand(spectrum, NEGLIGIBLE_POWER);
  let total = 0;
  for (let my = 0; my <= band.y; my++) {
    let row = 0;
    for (let mx = -band.x; mx <= band.x; mx++) row += spectralPower(spectrum, mx, my);
    total += my === 0 ? row : 2 * row;
  }
  return total;
});
