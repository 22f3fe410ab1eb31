// The generator's own discrete, periodic autocorrelations, at the lags where they are not negligible.
import { nextPowerOfTwo, TAU } from '../../base/numbers.ts';
import { memoized } from '../../base/objects.ts';
import { linesAlong, type GridSize } from '../../physics/math/grid.ts';
import type { Recipe } from '../../physics/surface/recipe.ts';
import { shapeOfSpectrum } from '../../physics/surface/spectra.ts';
import {
  extentInSamples,
  NEGLIGIBLE_POWER,
  spectralBand,
  spectralPower,
  type Spectrum,
} from '../../physics/surface/spectrum.ts';
import { transformLines } from '../../reference/fft.ts';
import { atOnce } from '../../reference/steps.ts';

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

/** ρA and ρB at any lag of a grid outside which they are nil, or repeat. */
interface Correlations extends GridSize {
  parts: ((x: number, y: number) => number)[];
}

function isWellSampledAndShort(spectrum: Spectrum): boolean {
  const { nx, ny, settings } = spectrum;
  const band = spectralBand(spectrum, 1e-12);
  return !!shapeOfSpectrum(settings).shortRange && band.x < nx / 2 - 1 && (ny === 1 || band.y < ny / 2 - 1);
}

/** A grid of 12 lengths or more neither cuts such a spectrum short nor wraps it, so it keeps its closed form. */
function closedForm(spectrum: Spectrum): Correlations['parts'][0] {
  const { nx, ny, alongX, alongY, acrossX, acrossY, settings } = spectrum;
  const shortRange = shapeOfSpectrum(settings).shortRange!;
  const scale = TAU / (alongX * acrossY - alongY * acrossX);
  return (x, y) =>
    shortRange(
      scale * ((acrossY * x) / nx - (acrossX * y) / ny),
      scale * ((alongX * y) / ny - (alongY * x) / nx),
    );
}

/** The same spectrum on a grid of the same spacing. */
function onGrid(size: GridSize, { settings, nx, ny, alongX, alongY, acrossX, acrossY }: Spectrum): Spectrum {
  const x = nx / size.nx;
  const y = ny / size.ny;
  return {
    settings,
    ...size,
    alongX: alongX * x,
    acrossX: acrossX * x,
    alongY: alongY * y,
    acrossY: acrossY * y,
  };
}

/** The powers of A and B, as real and imaginary parts, with a row for each mx from 0 to `mostX`. */
function powerColumns(spectra: Spectrum[], mostX: number): Float64Array {
  const [{ ny }] = spectra;
  const columns = new Float64Array(2 * (mostX + 1) * ny);
  spectra.forEach((spectrum, part) => {
    const band = spectralBand(spectrum, NEGLIGIBLE_POWER);
    const powerAt = spectralPower(spectrum);
    const isRepeat = part === 1 && JSON.stringify(spectrum) === JSON.stringify(spectra[0]);
    for (let mx = 0; mx <= band.x; mx++) {
      for (let my = band.y; my >= -band.y; my--) {
        const at = 2 * (mx * ny + (my & (ny - 1))) + part;
        if (isRepeat) columns[at] = columns[at - 1];
        else if (my < 0 && spectrum.alongY === 0) columns[at] = columns[2 * (mx * ny - my) + part];
        else columns[at] = powerAt(mx, my);
      }
    }
  });
  return columns;
}

/** Both spectra are even, so one transform gives ρA and ρB, and needs only half of the columns and half of the rows. */
function byTransform(spectra: Spectrum[]): Correlations {
  const [{ nx, ny }] = spectra;
  const mostX = Math.max(...spectra.map((spectrum) => spectralBand(spectrum, NEGLIGIBLE_POWER).x));
  const columns = powerColumns(spectra, mostX);
  atOnce(transformLines(columns, linesAlong('x', { nx: ny, ny: mostX + 1 })));
  const rows = Math.floor(ny / 2) + 1;
  const values = new Float64Array(2 * nx * rows);
  for (let mx = -mostX; mx <= mostX; mx++) {
    for (let y = 0; y < rows; y++) {
      const from = 2 * (Math.abs(mx) * ny + ((mx < 0 ? -y : y) & (ny - 1)));
      const to = 2 * (y * nx + (mx & (nx - 1)));
      values[to] = columns[from];
      values[to + 1] = columns[from + 1];
    }
  }
  atOnce(transformLines(values, linesAlong('x', { nx, ny: rows })));
  const parts = [0, 1].map(
    (part) => (x: number, y: number) => values[2 * (y * nx + (x & (nx - 1))) + part] / values[part],
  );
  return { nx, ny, parts };
}

function correlationsOf(spectra: Spectrum[]): Correlations {
  if (!spectra.every(isWellSampledAndShort)) return byTransform(spectra);
  const [{ nx, ny }] = spectra;
  const [x, y] = (['x', 'y'] as const).map(
    (axis) => 2 * Math.ceil(6 * Math.max(2, ...spectra.map((own) => extentInSamples(own)[axis]))),
  );
  if (x <= nx && (y <= ny || ny === 1)) return { nx: x, ny: Math.min(y, ny), parts: spectra.map(closedForm) };
  const smallest = { nx: Math.min(nx, nextPowerOfTwo(x)), ny: Math.min(ny, nextPowerOfTwo(y)) };
  return byTransform(spectra.map((spectrum) => onGrid(smallest, spectrum)));
}

/** Lags x and −x lie side by side. Unless the grain is oblique, their correlations are the same to the last bit. */
const lagsOfSpectra = memoized(({ spectrumOfA, spectrumOfB }: Spectra): Lags => {
  const { nx, ny, parts } = correlationsOf([spectrumOfA, spectrumOfB]);
  const [ofA, ofB] = parts;
  const isOblique = spectrumOfA.alongY !== 0;
  const most = nx * Math.floor(ny / 2 + 1);
  const [xs, ys] = [new Int32Array(most), new Int32Array(most)];
  const [rhoA, rhoB] = [new Float64Array(most), new Float64Array(most)];
  let count = 0;
  for (let y = 0; 2 * y <= ny; y++) {
    for (let n = 0, a = 0, b = 0; n < nx; n++) {
      const x = n % 2 === 0 ? n / 2 : -(n + 1) / 2;
      if (isOblique || x <= 0) {
        a = ofA(x, y);
        b = ofB(x, y);
      }
      if (Math.max(Math.abs(a), b * b) <= NEGLIGIBLE_CORRELATION) continue;
      xs[count] = x;
      ys[count] = y;
      rhoA[count] = a;
      rhoB[count++] = b;
    }
  }
  const kept = <Values extends Int32Array | Float64Array>(values: Values): Values =>
    values.subarray(0, count) as Values;
  return { x: kept(xs), y: kept(ys), rhoA: kept(rhoA), rhoB: kept(rhoB) };
}, 2);

export function lagsOf({ spectrumOfA, spectrumOfB }: Spectra): Lags {
  return lagsOfSpectra({ spectrumOfA, spectrumOfB });
}

export function correlationsAt(lags: Lags, x: number, y: number): { rhoA: number; rhoB: number } {
  const at = lags.x.indexOf(x, lags.y.indexOf(y));
  return lags.y[at] === y ? { rhoA: lags.rhoA[at], rhoB: lags.rhoB[at] } : { rhoA: 0, rhoB: 0 };
}
