// A radio path over simulated seas, from start to finish or as far as it got.
import type { Backend, OnAdvance } from '../../../backend/backend.ts';
import { BackendGoneError, warning, type Warning } from '../../../base/diagnostics.ts';
import type { NamedArray } from '../../../base/named-array.ts';
import { decibelsOrNull, squaredMagnitude, type Complex } from '../../../base/numbers.ts';
import { yieldThread } from '../../../base/yield-thread.ts';
import { dopplerOf, type Doppler } from '../../../physics/radio/doppler.ts';
import { levelsOf } from '../../../physics/radio/rice.ts';
import { poolSkySums, type SkySums } from '../../hemisphere/hemisphere.ts';
import type { RunControl } from '../../simulation/simulate.ts';
import { splitMaps } from '../../waves/air.ts';
import { aboveFloor, type BoundedLevels } from './floor.ts';
import { leastRange, type CoveragePlan } from './plan.ts';
import { marchMovingSea, marchSeas } from './run.ts';
import { fitWarnings } from './warnings.ts';

export type CoverageArrays = Record<'range' | 'height' | 'coherent' | 'incoherent', NamedArray>;

export interface Motion {
  trace: { time: number; factorDb: number | null }[];
  doppler: Doppler;
}

export interface Coverage {
  /** At each of the plan's points. */
  levels: BoundedLevels[];
  /** How many were marched. */
  seas: number;
  /** With the `duration` option. */
  motion?: Motion;
  partial: boolean;
  warnings: Warning[];
  arrays: CoverageArrays;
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
): Promise<Coverage> {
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

  const levels = plan.points.map((_, n) => aboveFloor(levelsOf(seas.map((sea) => sea[n]))));
  const partial = seas.length + trace.length < all;
  const frames = times.length > 0 ? `, and ${trace.length} of ${times.length} frames` : '';
  const stopped = warning('partial', `The run was stopped after ${seas.length} of ${count} seas${frames}.`, {
    values: { done: seas.length, seas: count },
  });
  return {
    levels,
    seas: seas.length,
    ...(trace.length > 1 && {
      motion: {
        trace: trace.map((field, n) => ({
          time: times[n],
          factorDb: decibelsOrNull(squaredMagnitude(field)),
        })),
        doppler: dopplerOf(trace, times[1]),
      },
    }),
    partial,
    warnings: [...(partial ? [stopped] : []), ...fitWarnings(levels, seas.length)],
    arrays: arraysOf(plan, sums),
  };
}
