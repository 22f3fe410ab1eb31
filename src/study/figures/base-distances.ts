// The report defines b as the distance to the zero line. This measures that distance, to set it against B.
import erfc from '@stdlib/math-base-special-erfc';
import type { Backend } from '../../backend/backend.ts';
import type { FieldWindow } from '../../backend/operations.ts';
import { eachPatch, type GeneratedPatches } from '../../backend/patches.ts';
import { clamp, nextPowerOfTwo } from '../../base/numbers.ts';
import { jackknife, type Estimate } from '../../physics/math/jackknife.ts';
import { rayleighDensity } from '../../physics/surface/height-law.ts';
import { LAWS } from '../../physics/surface/height-models.ts';
import { distanceFrom } from '../../physics/surface/model-fits.ts';
import { nearestZero, valueAt, type Place, type Samples } from '../../physics/surface/zero-line.ts';
import { addToHistogram } from '../../reference/histogram.ts';
import type { SurfaceSetup } from '../setup/surface-setup.ts';
import { densityOf, type DensityPoint } from './field-histograms.ts';
import { middleWindow } from './middle-window.ts';
import { isSummaryDue } from './running.ts';

const LENGTHS_ACROSS = 12;
const MOST_SAMPLES_A_LENGTH = 16;
const POINTS_A_SIDE = 24;
const BINS = 14;
/** The histogram's end, in rms distances. */
export const FARTHEST = 3.5;

/** The two laws that b is held against, each for a mean square of 1. */
export const DISTANCE_LAWS = {
  'half-normal': {
    density: (b: number): number => 2 * LAWS.normal.density(b),
    distribution: (b: number): number => 1 - erfc(b / Math.SQRT2),
  },
  rayleigh: {
    density: (b: number): number => Math.SQRT2 * rayleighDensity(Math.SQRT2 * b),
    distribution: (b: number): number => -Math.expm1(-b * b),
  },
};
export type DistanceLaw = keyof typeof DISTANCE_LAWS;

export function lawDensity(law: DistanceLaw, rms: number, distance: number): number {
  return DISTANCE_LAWS[law].density(distance / rms) / rms;
}

/** Its middle half holds a dozen hills. It is thinned where they span many samples. */
export function baseWindow({ grid, sea, parameters }: SurfaceSetup): FieldWindow {
  const hill = sea
    ? sea.peakWavelength / 4
    : parameters.correlationLength! * Math.min(1, parameters.anisotropy!);
  const length = hill / grid.dx;
  const size = Math.min(grid.nx, grid.ny);
  const stride = Math.min(size / 64, nextPowerOfTwo(length / MOST_SAMPLES_A_LENGTH - 1e-9));
  const across = clamp(4 * Math.round((LENGTHS_ACROSS * length) / stride / 4), 32, size / stride);
  return middleWindow(grid, 2 * across, stride);
}

/** Lengths are in metres. */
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
function pairsOf(heights: Samples, bases: Samples, step: number): Pair[] {
  const reach = heights.nx / 4;
  const along = (n: number): number => reach + (2 * reach * (n + 0.5)) / POINTS_A_SIDE;
  return Array.from({ length: POINTS_A_SIDE ** 2 }).flatMap((_, n): Pair[] => {
    const place: Place = [along(n % POINTS_A_SIDE), along(Math.floor(n / POINTS_A_SIDE))];
    const foot = nearestZero(heights, place, reach);
    return foot ? [[foot.distance * step, valueAt(bases, place)]] : [];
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

/** Yields the running result as patches add up, or null while no patch has had a zero line. */
export async function* measureBaseDistances(
  backend: Backend,
  all: GeneratedPatches,
  surface: SurfaceSetup,
): AsyncGenerator<BaseDistances | null> {
  const window = baseWindow(surface);
  const step = window.stride * surface.grid.dx;
  const patches: Pair[][] = [];
  for (const patch of eachPatch(all)) {
    const [heights, bases] = await Promise.all([
      backend.run('window', patch, { field: 'height', window }),
      backend.run('window', patch, { field: 'b', window }),
    ]);
    const pairs = pairsOf({ ...window, values: heights }, { ...window, values: bases }, step);
    if (pairs.length > 0) patches.push(pairs);
    if (isSummaryDue(patch.first - all.first + 1, all.count))
      yield patches.length > 0 ? summarise(patches) : null;
  }
}
