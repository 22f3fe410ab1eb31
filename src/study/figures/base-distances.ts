// The report defines b as the distance to the zero line. This measures that distance, to set it against B.
import erfc from '@stdlib/math-base-special-erfc';
import type { Backend } from '../../backend/backend.ts';
import type { FieldWindow } from '../../backend/operations.ts';
import { eachPatch, type GeneratedPatches } from '../../backend/patches.ts';
import { jackknife, type Estimate } from '../../physics/math/jackknife.ts';
import { heightDensity, rayleighDensity } from '../../physics/surface/height-density.ts';
import { distanceFrom } from '../../physics/surface/model-fits.ts';
import { nearestZero, valueAt, type Place, type Samples } from '../../physics/surface/zero-line.ts';
import { addToHistogram } from '../../reference/histogram.ts';
import { densityOf, type DensityPoint } from './field-histograms.ts';

const POINTS_A_SIDE = 24;
const BINS = 14;
/** The histogram's end, in rms distances. */
export const FARTHEST = 3.5;

/** The two laws that b is held against, each for a mean square of 1. */
export const DISTANCE_LAWS = {
  'half-normal': {
    density: (b: number): number => 2 * heightDensity(Infinity, b),
    distribution: (b: number): number => 1 - erfc(b / Math.SQRT2),
  },
  rayleigh: {
    density: (b: number): number => Math.SQRT2 * rayleighDensity(Math.SQRT2 * b),
    distribution: (b: number): number => -Math.expm1(-b * b),
  },
};
export type DistanceLaw = keyof typeof DISTANCE_LAWS;

/** Lengths are in the window's samples. */
export interface BaseDistances {
  patches: number;
  rms: number;
  density: DensityPoint[];
  /** Of b with the B field at the same place. */
  correlation: Estimate;
  /** The Kolmogorov–Smirnov distance from each law, at the sample's own rms. */
  gaps: Record<DistanceLaw, number>;
}

type Pair = [distance: number, base: number];

/** Only the window's middle half is sampled, so that each point can look equally far on every side. */
function pairsOf(heights: Samples, bases: Samples): Pair[] {
  const reach = heights.nx / 4;
  const along = (n: number): number => reach + (2 * reach * (n + 0.5)) / POINTS_A_SIDE;
  return Array.from({ length: POINTS_A_SIDE ** 2 }).flatMap((_, n): Pair[] => {
    const place: Place = [along(n % POINTS_A_SIDE), along(Math.floor(n / POINTS_A_SIDE))];
    const foot = nearestZero(heights, place, reach);
    return foot ? [[foot.distance, valueAt(bases, place)]] : [];
  });
}

function productSums(pairs: Pair[]): number[] {
  const sums = [0, 0, 0, 0, 0, 0];
  for (const [x, y] of pairs) [1, x, y, x * x, y * y, x * y].forEach((term, n) => (sums[n] += term));
  return sums;
}

function correlationOf([count, x, y, xx, yy, xy]: number[]): number[] {
  return [(count * xy - x * y) / Math.sqrt((count * xx - x * x) * (count * yy - y * y))];
}

function summarise(patches: Pair[][]): BaseDistances {
  const sorted = Float64Array.from(patches.flat(), ([distance]) => distance).toSorted();
  const rms = Math.sqrt(sorted.reduce((sum, distance) => sum + distance ** 2, 0) / sorted.length);
  const bins = { from: 0, to: FARTHEST * rms, count: BINS };
  const counted = patches.map((pairs) => {
    const counts = new Uint32Array(BINS);
    const distances = Float64Array.from(pairs, ([distance]) => distance);
    addToHistogram(counts, distances, bins);
    return [pairs.length, ...counts];
  });
  const gapFrom = (law: DistanceLaw): number =>
    distanceFrom((distance) => DISTANCE_LAWS[law].distribution(distance / rms), sorted);
  return {
    patches: patches.length,
    rms,
    density: densityOf(counted, bins),
    correlation: jackknife(patches.map(productSums), correlationOf)[0],
    gaps: { 'half-normal': gapFrom('half-normal'), rayleigh: gapFrom('rayleigh') },
  };
}

/** Yields the running result after each patch, or null while no patch has had a zero line. */
export async function* measureBaseDistances(
  backend: Backend,
  all: GeneratedPatches,
  window: FieldWindow,
): AsyncGenerator<BaseDistances | null> {
  const patches: Pair[][] = [];
  for (const patch of eachPatch(all)) {
    const [heights, bases] = await Promise.all([
      backend.run('window', patch, { field: 'height', window }),
      backend.run('window', patch, { field: 'b', window }),
    ]);
    const pairs = pairsOf({ ...window, values: heights }, { ...window, values: bases });
    if (pairs.length > 0) patches.push(pairs);
    yield patches.length > 0 ? summarise(patches) : null;
  }
}
