// The generator's own discrete, periodic autocorrelations, at the lags where they are not negligible.
import { nextPowerOfTwo, signedIndex } from '../../base/numbers.ts';
import { memoized } from '../../base/objects.ts';
import type { Recipe } from '../../physics/surface/recipe.ts';
import { shapeOfSpectrum } from '../../physics/surface/spectra.ts';
import {
  extentInSamples,
  NEGLIGIBLE_POWER,
  spectralBand,
  spectralPower,
  type Spectrum,
} from '../../physics/surface/spectrum.ts';
import { inverseFft } from '../../reference/fft.ts';

/** Lags that are less correlated than this are left out of the sums. */
const NEGLIGIBLE_CORRELATION = 1e-9;

/** One half-plane of lags, y ≥ 0. The other half mirrors it. */
export interface Lags {
  x: Int32Array;
  y: Int32Array;
  rhoA: Float64Array;
  rhoB: Float64Array;
}

type Spectra = Pick<Recipe, 'spectrumOfA' | 'spectrumOfB'>;

/** A well-sampled, short-range autocorrelation is the same on any grid of 12 lengths or more, so a small one will do. */
function onSmallestGrid(spectra: Spectrum[]): Spectrum[] {
  const [{ nx, ny }] = spectra;
  const isCompact = (spectrum: Spectrum): boolean => {
    const band = spectralBand(spectrum, 1e-12);
    return (
      shapeOfSpectrum(spectrum.settings).isShortRange &&
      band.x < nx / 2 - 1 &&
      (ny === 1 || band.y < ny / 2 - 1)
    );
  };
  if (!spectra.every(isCompact)) return spectra;
  const longest = (axis: 'x' | 'y'): number =>
    Math.max(2, ...spectra.map((own) => extentInSamples(own)[axis]));
  const side = (full: number, axis: 'x' | 'y'): number => Math.min(full, nextPowerOfTwo(12 * longest(axis)));
  const [x, y] = [nx / side(nx, 'x'), ny / side(ny, 'y')];
  return spectra.map(({ settings, alongX, alongY, acrossX, acrossY }) => ({
    settings,
    nx: nx / x,
    ny: ny / y,
    alongX: alongX * x,
    acrossX: acrossX * x,
    alongY: alongY * y,
    acrossY: acrossY * y,
  }));
}

const lagsOfSpectra = memoized(({ spectrumOfA, spectrumOfB }: Spectra): Lags => {
  const spectra = onSmallestGrid([spectrumOfA, spectrumOfB]);
  const [{ nx, ny }] = spectra;
  // Both spectra are even, so one transform gives ρA in its real part and ρB in its imaginary part.
  const values = new Float64Array(2 * nx * ny);
  spectra.forEach((spectrum, part) => {
    const band = spectralBand(spectrum, NEGLIGIBLE_POWER);
    const powerAt = spectralPower(spectrum);
    for (let my = -band.y; my <= band.y; my++) {
      for (let mx = -band.x; mx <= band.x; mx++) {
        values[2 * ((my & (ny - 1)) * nx + (mx & (nx - 1))) + part] = powerAt(mx, my);
      }
    }
  });
  inverseFft(values, { nx, ny });

  const rhoA = (lag: number): number => values[2 * lag] / values[0];
  const rhoB = (lag: number): number => values[2 * lag + 1] / values[1];
  const kept = new Uint32Array(nx * Math.floor(ny / 2 + 1))
    .map((_, lag) => lag)
    .filter((lag) => Math.max(Math.abs(rhoA(lag)), rhoB(lag) ** 2) > NEGLIGIBLE_CORRELATION);
  return {
    x: new Int32Array(kept.length).map((_, n) => signedIndex(kept[n] % nx, nx)),
    y: new Int32Array(kept.length).map((_, n) => Math.floor(kept[n] / nx)),
    rhoA: new Float64Array(kept).map(rhoA),
    rhoB: new Float64Array(kept).map(rhoB),
  };
}, 2);

export function lagsOf({ spectrumOfA, spectrumOfB }: Spectra): Lags {
  return lagsOfSpectra({ spectrumOfA, spectrumOfB });
}

export function correlationsAt(lags: Lags, x: number, y: number): { rhoA: number; rhoB: number } {
  const at = lags.x.findIndex((lag, n) => lag === x && lags.y[n] === y);
  return { rhoA: lags.rhoA[at] ?? 0, rhoB: lags.rhoB[at] ?? 0 };
}
