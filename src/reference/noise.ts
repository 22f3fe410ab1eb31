import { rotated, TAU } from '../base/numbers.ts';
import { memoized } from '../base/objects.ts';
import { turnsMade, type Motion } from '../physics/surface/motion.ts';
import {
  amplitudeTable,
  firstTabulated,
  NEGLIGIBLE_POWER,
  spectralBand,
  type Spectrum,
} from '../physics/surface/spectrum.ts';
import { complexNormal } from './random.ts';
import { atOnce, inSteps, type Steps } from './steps.ts';

const tableOf = memoized(
  (spectrum: Spectrum) => amplitudeTable(spectrum, spectralBand(spectrum, NEGLIGIBLE_POWER), Float64Array),
  2,
);

/** A field's Fourier coefficients: white noise filtered by the spectrum, real then imaginary. */
export function noise(spectrum: Spectrum, seed: number, stream: number, motion?: Motion): Float64Array {
  return atOnce(noiseSteps(spectrum, seed, stream, motion));
}

export function* noiseSteps(
  spectrum: Spectrum,
  seed: number,
  stream: number,
  motion?: Motion,
): Steps<Float64Array> {
  const { nx, ny } = spectrum;
  const band = spectralBand(spectrum, NEGLIGIBLE_POWER);
  const [amplitudes, first] = [tableOf(spectrum), firstTabulated(spectrum, band)];
  const coefficients = new Float64Array(2 * nx * ny);
  yield* inSteps(2 * band.y + 1, 2 * band.x + 1, (row) => {
    const my = row - band.y;
    for (let mx = -band.x; mx <= band.x; mx++) {
      const column = Math.abs((my < 0 ? -mx : mx) - first);
      const amplitude = amplitudes[Math.abs(my) * (band.x - first + 1) + column];
      const still = complexNormal(seed, stream, mx, my);
      const { re, im } = motion ? rotated(still, -TAU * turnsMade(motion, mx, my)) : still;
      const at = 2 * (((my + ny) % ny) * nx + ((mx + nx) % nx));
      coefficients[at] = amplitude * re;
      coefficients[at + 1] = amplitude * im;
    }
  });
  return coefficients;
}
