import { InputError, warning, type Warning } from '../base/diagnostics.ts';
import type { Hints } from './raster.ts';

/** `count` heights at even steps from the first place to the last, by straight lines. The places ascend. */
export function evenly(places: Float64Array, heights: Float64Array, count: number): Float64Array {
  const step = (places.at(-1)! - places[0]) / (count - 1);
  let before = 0;
  return new Float64Array(count).map((_, n) => {
    const place = places[0] + n * step;
    while (before < places.length - 2 && places[before + 1] < place) before++;
    const share = (place - places[before]) / (places[before + 1] - places[before] || 1);
    return heights[before] + share * (heights[before + 1] - heights[before]);
  });
}

/** An unevenly spaced profile at as many even steps, if that was asked for. A terrain keeps its own places. */
export function resampled(
  x: Float64Array,
  z: Float64Array,
  { resample, nodata, isTerrain }: Hints,
): { values: Float64Array; dx: number; places?: Float64Array; warnings?: Warning[] } {
  const trend = Math.sign(x.at(-1)! - x[0]);
  // A terrain may repeat a place, at a cliff or at a bend of its track.
  const advances = (step: number): boolean => step > 0 || (step === 0 && trend !== 0 && isTerrain === true);
  if (!x.every((place, n) => n === 0 || advances((place - x[n - 1]) * trend)))
    throw new InputError(
      'its points are unevenly spaced along x, and repeat or turn back. Put them on an even grid.',
    );
  const [places, heights] = [x, z].map((values) => (trend > 0 ? values : values.toReversed()));
  const dx = (places.at(-1)! - places[0]) / (x.length - 1);
  if (isTerrain) return { values: heights, dx, places: places.map((place) => (place - places[0]) / dx) };
  if (!resample)
    throw new InputError((named) => `its points are unevenly spaced along x. Give ${named('resample')}.`);
  // A void's mark must not be blended into its neighbours.
  const withVoids = heights.map((height) => (height === nodata ? NaN : height));
  const values = evenly(places, withVoids, x.length);
  const message =
    'The profile was resampled by straight lines, which smooths its finest detail and lowers its rms.';
  return { values, dx, warnings: [warning('resampled', message)] };
}
