// S(κ): the variance for each unit of wavenumber, whatever the direction.
import { deposit, rungOf, wavenumberAt } from '../../physics/math/ladder.ts';
import type { Periodogram } from './periodogram.ts';

/** About seven points to the octave. */
const GROWTH = 0.1;

export interface SpectrumPoint {
  /** In radians a metre. */
  wavenumber: number;
  /** In m³. Each point stands for a band that reaches halfway to its neighbours, and the bands add up to σ². */
  density: number;
}

export function radialSpectrum(cells: Periodogram, variance: number): SpectrumPoint[] {
  const ladder = { step: cells.lowest, growth: GROWTH };
  const last = Math.max(2, Math.round(rungOf(ladder, cells.highest)));
  const sums = new Float64Array(last + 1);
  cells.each((x, y, share) =>
    deposit(sums, Math.min(last, Math.max(1, rungOf(ladder, Math.sqrt(x * x + y * y)))), share),
  );
  return Array.from({ length: last }, (_, n) => {
    const [below, above] = [Math.max(1, n), Math.min(last, n + 2)];
    const width = (wavenumberAt(ladder, above) - wavenumberAt(ladder, below)) / (above - below);
    return { wavenumber: wavenumberAt(ladder, n + 1), density: (variance * sums[n + 1]) / width };
  });
}
