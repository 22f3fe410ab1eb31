import { InputError, warning, type Warning } from '../base/diagnostics.ts';
import type { Parameters } from '../parameters/schema.ts';

/** An unevenly spaced profile at as many even steps, by straight lines between its points, if that was asked for. */
export function resampled(
  x: Float64Array,
  z: Float64Array,
  { resample }: Parameters,
): { values: Float64Array; dx: number; warnings: Warning[] } {
  const trend = Math.sign(x[1] - x[0]);
  if (!x.every((place, n) => n === 0 || (place - x[n - 1]) * trend > 0))
    throw new InputError(
      'its points are unevenly spaced along x, and repeat or turn back. Put them on an even grid.',
    );
  if (!resample)
    throw new InputError((named) => `its points are unevenly spaced along x. Give ${named('resample')}.`);
  const [places, heights] = trend > 0 ? [x, z] : [x.toReversed(), z.toReversed()];
  const dx = (places.at(-1)! - places[0]) / (x.length - 1);
  let before = 0;
  const values = x.map((_, n) => {
    const place = places[0] + n * dx;
    while (before < x.length - 2 && places[before + 1] < place) before++;
    const share = (place - places[before]) / (places[before + 1] - places[before]);
    return heights[before] + share * (heights[before + 1] - heights[before]);
  });
  const message =
    'The profile was resampled by straight lines, which smooths its finest detail and lowers its rms.';
  return { values, dx, warnings: [warning('resampled', message)] };
}
