// A user's height map, detrended in f64 and scaled so that f32 can carry it.
import { givenPatch, type GivenPatch } from '../../backend/patches.ts';
import { InputError } from '../../base/diagnostics.ts';
import { withoutUndefined } from '../../base/objects.ts';
import { formatLength } from '../../base/units.ts';
import { LEVELLING_PARAMETERS, withDefaults, type Filled, type Parameters } from '../../parameters/schema.ts';
import type { Grid } from '../../physics/math/grid.ts';
import { momentsFromSums, sumPowers, type Moments } from '../../physics/math/moments.ts';
import { detrend } from '../../physics/surface/detrend.ts';
import type { HeightMap } from '../../physics/surface/height-map.ts';
import { removeWaviness } from './waviness.ts';

/** A residual below this share of the largest height is rounding, not roughness. */
const FLAT_SHARE = 1e-12;
/** One sample this far from the rest keeps even the largest map from counting as flat. */
const RELIEF_SHARE = 1e-8;

/** What is taken off a map before its roughness is judged. */
export type Levelling = Filled<(typeof LEVELLING_PARAMETERS)[number]>;

export interface PreparedMap {
  /** Height in metres is `heights.mean + heightUnit · patch.heights`. */
  patch: GivenPatch;
  heightUnit: number;
  /** After levelling, in metres. */
  heights: Moments & { min: number; max: number };
  grid: Pick<HeightMap, 'nx' | 'ny' | 'dx' | 'dy'> & { voids: number };
  /** Whether it had relief, and levelling took all of it. */
  isAllForm: boolean;
}

export function levellingOf(parameters: Parameters): Levelling {
  return withoutUndefined(withDefaults(parameters, LEVELLING_PARAMETERS));
}

export function gridOf({ nx, ny, dx, dy, warnings }: HeightMap): Grid {
  if (dx === null || (dy === null && ny > 1)) {
    throw new InputError((named) =>
      warnings?.some(({ code }) => code === 'latitude-unknown')
        ? `An SRTM tile has its latitude only in its file name, such as N45E006.hgt, and the spacing depends on it. Restore the name, or give ${named('spacing', 'DX,DY')}.`
        : `The map does not say how far apart its samples are. Give ${named('spacing')}, such as ${named('spacing', '2cm')}.`,
    );
  }
  return { nx, ny, dx, dy: dy ?? dx };
}

function levelled(map: HeightMap, { detrend: kind, cutoff }: Levelling): Float64Array {
  const heights = detrend(map, kind);
  if (cutoff === undefined) return heights;
  const { nx, ny, dx, dy } = gridOf(map);
  const shortest = 2 * Math.min(dx, dy);
  if (cutoff < shortest) {
    throw new InputError(
      (named) =>
        `${named('cutoff')} is under two samples, ${formatLength(shortest)}, and would leave nothing. Use a longer one.`,
    );
  }
  removeWaviness({ nx, ny, heights }, cutoff / dx, cutoff / dy);
  return heights;
}

export function prepareMap(map: HeightMap, levelling: Levelling): PreparedMap {
  const { nx, ny, dx, dy } = map;
  const original = sumPowers(map.heights);
  if (original.count === 0)
    throw new InputError(
      (named) => `Every sample of the map is a void. Check the file, or ${named('nodata')}.`,
    );

  const residual = levelled(map, levelling);
  const mean = sumPowers(residual).moments[0] / original.count;
  // Scaled to the largest height first, so that fourth powers neither overflow nor underflow.
  const scale = original.peak || 1;
  let [min, max] = [Infinity, -Infinity];
  for (let n = 0; n < residual.length; n++) {
    if (residual[n] < min) min = residual[n];
    if (residual[n] > max) max = residual[n];
    residual[n] = (residual[n] - mean) / scale;
  }
  const centred = momentsFromSums(sumPowers(residual).moments, original.count);
  const flat = centred.rms <= FLAT_SHARE;
  for (let n = 0; n < residual.length; n++) residual[n] *= flat ? 0 : 1 / centred.rms;

  const level = levelling.detrend === 'none' || (levelling.cutoff && !flat) ? mean : 0;
  const rms = flat ? 0 : centred.rms * scale;
  return {
    patch: givenPatch({ nx, ny, heights: residual }),
    heightUnit: rms,
    heights: flat
      ? { mean: level, rms, skewness: null, kurtosis: null, min: level, max: level }
      : { ...centred, mean: level, rms, min, max },
    grid: { nx, ny, dx, dy, voids: nx * ny - original.count },
    isAllForm: flat && sumPowers(detrend(map, 'mean')).peak > RELIEF_SHARE * scale,
  };
}
