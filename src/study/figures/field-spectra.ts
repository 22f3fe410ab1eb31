// S(κ) of A and of the heights: as the recipe asks for it, and as measured over an ensemble. σ is 1.
import type { Backend } from '../../backend/backend.ts';
import { eachPatch, type GeneratedPatches } from '../../backend/patches.ts';
import type { Grid } from '../../physics/math/grid.ts';
import { jackknife } from '../../physics/math/jackknife.ts';
import type { Field, Recipe } from '../../physics/surface/recipe.ts';
import {
  NEGLIGIBLE_POWER,
  spectralBand,
  spectralPower,
  type Spectrum,
} from '../../physics/surface/spectrum.ts';
import type { Level } from '../setup/roughness.ts';
import { cellsOf, periodogram, totalOf } from '../twin/periodogram.ts';
import { radialSpectrum, type SpectrumPoint } from '../twin/radial-spectrum.ts';
import { isSummaryDue } from './running.ts';

export interface MeasuredPoint extends SpectrumPoint {
  standardError: number | null;
}

/** The spectrum to hold a measurement against, and the fields worth measuring. */
export function comparedSpectra({ spectrumOfA, law }: Recipe): { wanted: Spectrum; fields: Field[] } {
  const { settings } = spectrumOfA;
  if (!settings.mixing)
    return { wanted: spectrumOfA, fields: law === 'normal' ? ['height'] : ['height', 'a'] };
  // A twin's table is of the heights: what A would be given if there were no B.
  const mixing = { ...settings.mixing, law: 'normal' as const };
  return { wanted: { ...spectrumOfA, settings: { ...settings, mixing } }, fields: ['height'] };
}

export function inMetres(
  points: (SpectrumPoint & Partial<MeasuredPoint>)[],
  { rmsHeight }: Level,
): MeasuredPoint[] {
  return points.map(({ wavenumber, density, standardError = null }) => ({
    wavenumber,
    density: rmsHeight ** 2 * density,
    standardError: standardError && rmsHeight ** 2 * standardError,
  }));
}

/** In the same bands as a measurement, so that the two can be compared point by point. */
export function askedSpectrum(spectrum: Spectrum, grid: Grid): SpectrumPoint[] {
  const [band, powerAt] = [spectralBand(spectrum, NEGLIGIBLE_POWER), spectralPower(spectrum)];
  const cells = cellsOf(grid, (mx, my) => (mx <= band.x && Math.abs(my) <= band.y ? powerAt(mx, my) : 0));
  return radialSpectrum(cells, 1 / totalOf(cells));
}

export function patchSpectrum(patch: Grid & { heights: ArrayLike<number> }): SpectrumPoint[] {
  return radialSpectrum(periodogram(patch), 1);
}

function meanSpectrum(patches: SpectrumPoint[][]): MeasuredPoint[] {
  const groups = patches.map((points) => [1, ...points.map(({ density }) => density)]);
  const means = jackknife(groups, ([count, ...sums]) => sums.map((sum) => sum / count));
  return means.map(({ value, error }, n) => ({ ...patches[0][n], density: value, standardError: error }));
}

/** Yields the running result as patches add up. `spectrumOf` may work on another thread. */
export async function* measureSpectra(
  backend: Backend,
  all: GeneratedPatches,
  grid: Grid,
  fields: Field[],
  spectrumOf: (...patch: Parameters<typeof patchSpectrum>) => Promise<SpectrumPoint[]> | SpectrumPoint[],
): AsyncGenerator<{ patches: number; spectra: MeasuredPoint[][] }> {
  const each: SpectrumPoint[][][] = fields.map(() => []);
  let patches = 0;
  for (const patch of eachPatch(all)) {
    for (const [n, field] of fields.entries())
      each[n].push(await spectrumOf({ ...grid, heights: await backend.run('samples', patch, { field }) }));
    if (isSummaryDue(++patches, all.count)) yield { patches, spectra: each.map(meanSpectrum) };
  }
}
