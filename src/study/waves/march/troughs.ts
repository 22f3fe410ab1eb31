import { STEEPEST_MARCHED } from '../solver.ts';

/** The slope of the filling. Gentler is quicker to march, and this still lies deep in shadow. */
const FILLED_SLOPE = 2;

/**
 * A generated profile that the march can follow. A long ensemble has the odd one that is too steep, and its troughs,
 * which a low wave never reaches, are then filled. Any other is left as it is.
 */
export function marchable(profile: Float64Array, dx: number): Float64Array {
  if (profile.every((height, n) => n === 0 || Math.abs(height - profile[n - 1]) <= STEEPEST_MARCHED * dx))
    return profile;
  const filled = profile.slice();
  const fall = FILLED_SLOPE * dx;
  for (let n = 1; n < filled.length; n++) filled[n] = Math.max(filled[n], filled[n - 1] - fall);
  for (let n = filled.length - 2; n >= 0; n--) filled[n] = Math.max(filled[n], filled[n + 1] - fall);
  return filled;
}
