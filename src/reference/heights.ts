import { baseScale } from '../physics/surface/base-scale.ts';

/** H = √V(B)·A in units of σ, from the interleaved field Bx + iBy. */
export function heights(shape: number, base: Float64Array, a: Float64Array): Float64Array {
  const scale = baseScale(shape);
  const result = new Float64Array(a.length);
  for (let n = 0; n < result.length; n++) result[n] = scale(base[2 * n] ** 2 + base[2 * n + 1] ** 2) * a[n];
  return result;
}
