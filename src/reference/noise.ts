import { rotated, TAU } from '../base/numbers.ts';
import { turnsMade, type Motion } from '../physics/surface/motion.ts';
import {
  NEGLIGIBLE_POWER,
  spectralBand,
  spectralPower,
  totalPower,
  type Spectrum,
} from '../physics/surface/spectrum.ts';
import { complexNormal } from './random.ts';

/** A field's Fourier coefficients: white noise filtered by the spectrum, real then imaginary. */
export function noise(spectrum: Spectrum, seed: number, stream: number, motion?: Motion): Float64Array {
  const { nx, ny } = spectrum;
  const band = spectralBand(spectrum, NEGLIGIBLE_POWER);
  const total = totalPower(spectrum);
  const coefficients = new Float64Array(2 * nx * ny);
  for (let my = -band.y; my <= band.y; my++) {
    for (let mx = -band.x; mx <= band.x; mx++) {
      const amplitude = Math.sqrt(spectralPower(spectrum, mx, my) / total);
      const still = complexNormal(seed, stream, mx, my);
      const { re, im } = motion ? rotated(still, -TAU * turnsMade(motion, mx, my)) : still;
      const at = 2 * (((my + ny) % ny) * nx + ((mx + nx) % nx));
      coefficients[at] = amplitude * re;
      coefficients[at + 1] = amplitude * im;
    }
  }
  return coefficients;
}
