// A radio path over simulated seas, from start to finish or as far as it got.
import type { Backend, OnAdvance } from '../../../backend/backend.ts';
import { FORMAT_VERSION, type SurfaceReport } from '../../../backend/report.ts';
import { BackendGoneError, warning } from '../../../base/diagnostics.ts';
import type { NamedArray } from '../../../base/named-array.ts';
import { decibelsOrNull, squaredMagnitude, type Complex } from '../../../base/numbers.ts';
import { yieldThread } from '../../../base/yield-thread.ts';
import { dopplerOf, type Doppler } from '../../../physics/radio/doppler.ts';
import { propagationOf, reflectionOf } from '../../../physics/radio/propagation.ts';
import { levelsOf, type Levels } from '../../../physics/radio/rice.ts';
import { poolSkySums, type SkySums } from '../../hemisphere/hemisphere.ts';
import type { RunControl } from '../../simulation/simulate.ts';
import { splitMaps } from '../../waves/air.ts';
import { leastRange, type CoveragePlan, type PathPoint } from './plan.ts';
import { marchMovingSea, marchSeas } from './run.ts';
import { coverageWarnings, fitWarnings } from './warnings.ts';

export interface CoverageRow extends PathPoint, Levels {
  model: string;
  twoWayDb: number | null;
  /** Two rays over the same height model. Null beyond the horizon, over terrain, and for a shape ν. */
  twoRayDb: number | null;
}

export interface CoverageReport extends SurfaceReport<CoveragePlan['parameters']> {
  note: string;
  permittivity: Complex | null;
  axis: keyof PathPoint;
  rows: CoverageRow[];
  /** With the `duration` option. */
  trace?: { time: number; factorDb: number | null }[];
  doppler?: Doppler;
  /** Whether the run was stopped early. Its `parameters` are then those of the part that was done. */
  partial: boolean;
}

export type CoverageArrays = Record<'range' | 'height' | 'coherent' | 'incoherent', NamedArray>;

const NOTE =
  'The sea is long-crested: its waves cross the whole path, so they may shadow and flicker more than real ones. Levels kept for a share of the time are from a Rice fit to the seas.';

function rowsOf({ points, path, ground, parameters }: CoveragePlan, seas: Complex[][]): CoverageRow[] {
  const { model, shape } = parameters;
  return points.map((point, n) => {
    const levels = levelsOf(seas.map((sea) => sea[n]));
    const reflection = shape === undefined && !ground.steep ? reflectionOf({ ...path, ...point }) : null;
    return {
      model: model ?? (shape === undefined ? 'smooth' : `shape-${shape}`),
      ...point,
      ...levels,
      twoWayDb: levels.factorDb && 2 * levels.factorDb,
      twoRayDb: reflection && propagationOf(reflection, model ?? 'smooth').factorDb,
    };
  });
}

function arraysOf(plan: CoveragePlan, sums: SkySums): CoverageArrays {
  const { ranges, heights } = plan.grid;
  // A smooth path's one field is all coherent.
  const whole = sums.count > 1 ? sums : { ...sums, count: 2 };
  const maps = splitMaps(whole, [heights.length, ranges.length]);
  heights.forEach((height, row) => {
    const unsound = ranges.filter((range) => range < leastRange(plan, height)).length;
    for (const { values } of Object.values(maps))
      values.fill(NaN, row * ranges.length, row * ranges.length + unsound);
  });
  return {
    range: { shape: [ranges.length], values: Float64Array.from(ranges) },
    height: { shape: [heights.length], values: Float64Array.from(heights) },
    ...maps,
  };
}

export async function coverage(
  backend: Backend,
  plan: CoveragePlan,
  { signal, onProgress, onAdvance }: RunControl & { onAdvance?: OnAdvance } = {},
): Promise<{ report: CoverageReport; arrays: CoverageArrays }> {
  const {
    times,
    seas: { count },
  } = plan;
  const [seas, trace, all] = [[] as Complex[][], [] as Complex[], count + times.length];
  const least = Math.min(2, count);
  let sums!: SkySums;
  const goesOn = async (): Promise<boolean> => {
    onProgress?.(seas.length + trace.length, all);
    await yieldThread();
    return !signal?.aborted || seas.length < least;
  };
  try {
    for await (const batch of marchSeas(backend, plan, (share) => onAdvance?.((share * count) / all))) {
      for (const { points, map } of batch) {
        const one = {
          count: 1,
          mean: Float64Array.from(map),
          squaredDeviation: new Float64Array(map.length / 2),
        };
        sums = seas.push(points) > 1 ? poolSkySums(sums, one) : one;
      }
      if (!(await goesOn())) break;
    }
    const advance: OnAdvance = (share) => onAdvance?.((count + share * times.length) / all);
    for await (const batch of signal?.aborted ? [] : marchMovingSea(backend, plan, advance)) {
      trace.push(...batch.map(({ points }) => points[0]));
      if (!(await goesOn())) break;
    }
  } catch (error) {
    const isStop = error instanceof BackendGoneError || (signal?.aborted && error === signal.reason);
    if (!isStop || seas.length < least) throw error;
  }

  const rows = rowsOf(plan, seas);
  const partial = seas.length + trace.length < all;
  const frames = times.length > 0 ? `, and ${trace.length} of ${times.length} frames` : '';
  const stopped = warning('partial', `The run was stopped after ${seas.length} of ${count} seas${frames}.`);
  return {
    report: {
      version: FORMAT_VERSION,
      warnings: [...(partial ? [stopped] : []), ...coverageWarnings(plan), ...fitWarnings(rows, seas.length)],
      parameters: { ...plan.parameters, ...(plan.seaAt && { patches: seas.length }) },
      backend: backend.info,
      note: plan.seaAt ? NOTE : 'The surface is smooth, so nothing flickers.',
      permittivity: plan.path.permittivity,
      axis: plan.rays.sweep.axis,
      rows,
      ...(trace.length > 1 && {
        trace: trace.map((field, n) => ({
          time: times[n],
          factorDb: decibelsOrNull(squaredMagnitude(field)),
        })),
        doppler: dopplerOf(trace, times[1]),
      }),
      partial,
    },
    arrays: arraysOf(plan, sums),
  };
}
