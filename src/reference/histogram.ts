import type { Bins } from '../physics/math/moments.ts';

/** Adds the values to `counts`. Voids and values outside the bins are left out. */
export function addToHistogram(counts: Uint32Array, values: Float64Array, { from, to, count }: Bins): void {
  for (const value of values) {
    const position = ((value - from) * count) / (to - from);
    if (position >= 0 && position < count) counts[Math.floor(position)]++;
  }
}
