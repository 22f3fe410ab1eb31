import { radians, TAU } from '../../base/numbers.ts';
import { memoized } from '../../base/objects.ts';
import type { Grid, GridSize } from '../math/grid.ts';

export const SPECTRA = ['gaussian', 'exponential', 'power-law'] as const;

export interface Texture {
  /** The Hurst exponent of a power law, which is ½ for the exponential spectrum. Without it, Gaussian. */
  hurst?: number;
  /** Multiplies the length along `direction`, in degrees from +x. */
  anisotropy: number;
  direction: number;
}

/** A field's power spectrum on one grid, as a function of the signed wavenumber indices (mx, my). */
export interface Spectrum extends GridSize {
  /** κℓ along and across the surface's grain, per step of mx and my. */
  alongX: number;
  alongY: number;
  acrossX: number;
  acrossY: number;
  /** The power is (1 + κ²ℓ²)^−exponent, or e^{−κ²ℓ²/4} when this is 0. */
  exponent: number;
}

export function spectrumOn(
  { nx, ny, dx, dy }: Grid,
  length: number,
  { hurst, anisotropy, direction }: Texture,
): Spectrum {
  const [stepX, stepY] = [(TAU * length) / (nx * dx), (TAU * length) / (ny * dy)];
  const [cos, sin] = [Math.cos(radians(direction)), Math.sin(radians(direction))];
  return {
    nx,
    ny,
    alongX: anisotropy * cos * stepX,
    alongY: anisotropy * sin * stepY,
    acrossX: -sin * stepX,
    acrossY: cos * stepY,
    exponent: hurst === undefined ? 0 : 1 + hurst,
  };
}

/** The samples that one correlation length of the longest hills spans, along x and along y. */
export function extentInSamples({ nx, ny, alongX, alongY, acrossX, acrossY }: Spectrum): {
  x: number;
  y: number;
} {
  return { x: (Math.hypot(alongX, acrossX) * nx) / TAU, y: (Math.hypot(alongY, acrossY) * ny) / TAU };
}

/** The power before normalising. The Nyquist row and column have no mirror partner, so they are zero. */
export function spectralPower(spectrum: Spectrum, mx: number, my: number): number {
  if (2 * mx === -spectrum.nx || 2 * my === -spectrum.ny) return 0;
  const along = spectrum.alongX * mx + spectrum.alongY * my;
  const across = spectrum.acrossX * mx + spectrum.acrossY * my;
  const square = along * along + across * across;
  return Math.exp(spectrum.exponent === 0 ? -square / 4 : -spectrum.exponent * Math.log1p(square));
}

/** The largest |mx| and |my| whose power reaches `floor` times the peak's. */
export function spectralBand(spectrum: Spectrum, floor: number): { x: number; y: number } {
  const { nx, ny, alongX, alongY, acrossX, acrossY, exponent } = spectrum;
  const square = exponent === 0 ? -4 * Math.log(floor) : floor ** (-1 / exponent);
  const reach = Math.sqrt(square) / Math.abs(alongX * acrossY - alongY * acrossX);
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
