// A user's height map, detrended in f64 and scaled so that f32 can carry it.
import type { GivenPatch } from '../physics/backend.ts';
import { detrend } from '../physics/detrend.ts';
import { InputError } from '../physics/diagnostics.ts';
import type { Detrend, HeightMap } from '../physics/height-map.ts';
import { momentsFromSums, sumPowers, type Moments } from '../physics/moments.ts';

/** A residual below this share of the largest height is rounding, not roughness. */
const FLAT_SHARE = 1e-12;

export interface PreparedMap {
  /** Height in metres is `heights.mean + heightUnit · patch.heights`. */
  patch: GivenPatch;
  heightUnit: number;
  /** After detrending, in metres. */
  heights: Moments & { min: number; max: number };
  voids: number;
}

export function prepareMap(map: HeightMap, kind: Detrend): PreparedMap {
  const { nx, ny } = map;
  const original = sumPowers(map.heights);
  if (original.count === 0)
    throw new InputError('Every sample of the map is a void. Check the file, or --nodata.');

  const residual = detrend(map, kind);
  const mean = sumPowers(residual).moments[0] / original.count;
  let [min, max] = [Infinity, -Infinity];
  for (let n = 0; n < residual.length; n++) {
    if (residual[n] < min) min = residual[n];
    if (residual[n] > max) max = residual[n];
    residual[n] -= mean;
  }
  const centred = momentsFromSums(sumPowers(residual).moments, original.count);
  const flat = centred.rms <= FLAT_SHARE * original.peak;
  for (let n = 0; n < residual.length; n++) residual[n] *= flat ? 0 : 1 / centred.rms;

  const level = kind === 'none' ? mean : 0;
  return {
    patch: { nx, ny, heights: residual },
    heightUnit: flat ? 0 : centred.rms,
    heights: flat
      ? { mean: level, rms: 0, skewness: null, kurtosis: null, min: level, max: level }
      : { ...centred, mean: level, min, max },
    voids: nx * ny - original.count,
  };
}
