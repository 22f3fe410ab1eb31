// A radio path over simulated seas, from start to finish or as far as it got.
import type { Backend, OnAdvance } from '../../../backend/backend.ts';
import type { Warning } from '../../../base/diagnostics.ts';
import type { NamedArray } from '../../../base/named-array.ts';
import { decibelsOrNull, squaredMagnitude, type Complex } from '../../../base/numbers.ts';
import { yieldThread } from '../../../base/yield-thread.ts';
import { dopplerOf, type Doppler } from '../../../physics/radio/doppler.ts';
import { levelsOf } from '../../../physics/radio/rice.ts';
import { oneSky, poolSkySums, type SkySums } from '../../../physics/scattering/ensemble.ts';
import type { Ending } from '../../ending.ts';
import type { RunControl } from '../../simulation/simulate.ts';
import { listArray, splitMaps } from '../../waves/air.ts';
import { aboveFloor, type BoundedLevels } from './floor.ts';
import { leastRange, type CoveragePlan } from './plan.ts';
import { marchMovingSea, marchSeas } from './run.ts';
import { fitWarnings } from './warnings.ts';

export type CoverageArrays = Record<
  'range' | 'height' | 'coherent' | 'incoherent' | 'meanRe' | 'meanIm',
  NamedArray
>;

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
}

/** What was marched, relative to free space. That of separate runs joins into one long run's. */
export interface Marched {
  /** Of each sea, the field at each of the plan's points. */
  seas: Complex[][];
  /** Of the first sea, the field in each frame. */
  trace: Complex[];
  map?: SkySums;
}

export function arraysOf(plan: CoveragePlan, sums: SkySums): CoverageArrays {
  const { ranges, heights } = plan.grid;
  // A smooth path's one field is all coherent.
  const whole = sums.count > 1 ? sums : { ...sums, count: 2 };
  const shape = [heights.length, ranges.length];
  const mean = (part: number): NamedArray => ({
    shape,
    values: Float32Array.from(sums.squaredDeviation, (_, n) => sums.mean[2 * n + part]),
  });
  const maps = { ...splitMaps(whole, shape), meanRe: mean(0), meanIm: mean(1) };
  heights.forEach((height, row) => {
    const unsound = ranges.filter((range) => range < leastRange(plan, height)).length;
    for (const { values } of Object.values(maps))
      values.fill(NaN, row * ranges.length, row * ranges.length + unsound);
  });
  return { range: listArray(ranges), height: listArray(heights), ...maps };
}

/** Nothing, if the run ends before it has the seas that a level takes. */
export async function marchPath(
  backend: Backend,
  plan: CoveragePlan,
  ending: Ending,
  { signal, onProgress, onAdvance }: RunControl & { onAdvance?: OnAdvance } = {},
): Promise<Marched | undefined> {
  const { times } = plan;
  const { count } = plan.seas;
  const seas: Complex[][] = [];
  const trace: Complex[] = [];
  const all = count + times.length;
  const least = Math.min(2, count);
  let sums: SkySums | undefined;
  const goesOn = async (): Promise<boolean> => {
    onProgress?.(seas.length + trace.length, all);
    await yieldThread();
    return !signal?.aborted || seas.length < least;
  };
  const advanceSeas: OnAdvance = (share) => onAdvance?.((share * count) / all);
  for await (const batch of ending.through(marchSeas(backend, plan, advanceSeas))) {
    for (const { points, map } of batch) {
      seas.push(points);
      sums = sums ? poolSkySums(sums, oneSky(map)) : oneSky(map);
    }
    if (!(await goesOn())) break;
  }
  const advance: OnAdvance = (share) => onAdvance?.((count + share * times.length) / all);
  for await (const batch of signal?.aborted ? [] : ending.through(marchMovingSea(backend, plan, advance))) {
    trace.push(...batch.map(({ points }) => points[0]));
    if (!(await goesOn())) break;
  }
  return seas.length < least ? undefined : { seas, trace, map: sums };
}

function stopWarning(plan: CoveragePlan, { seas, trace }: Marched, ending: Ending): Warning {
  const { request, points, times } = plan;
  const { first, count } = plan.seas;
  const done = seas.length;
  const frames = times.length > 0 ? `, and ${trace.length} of ${times.length} frames` : '';
  const extent = `after ${done} of ${count} seas${frames}`;
  const values = { done, seas: count };
  // A run that names its seas marches every row that it can, and takes two at least.
  const canResume =
    !frames && count - done >= 2 && (request.wantsMarch || points.length === request.points.length);
  return canResume
    ? ending.warningToResume(extent, values, { firstPatch: first + done, patches: count - done })
    : ending.warning(extent, { values });
}

export function coverageOf(plan: CoveragePlan, marched: Marched, ending: Ending): Coverage {
  const { times } = plan;
  const { seas, trace } = marched;
  const levels = plan.points.map((_, n) => aboveFloor(levelsOf(seas.map((sea) => sea[n]))));
  const frames = trace.map((field, n) => ({
    time: times[n],
    factorDb: decibelsOrNull(squaredMagnitude(field)),
  }));
  const partial = seas.length < plan.seas.count || trace.length < times.length;
  return {
    levels,
    seas: seas.length,
    ...(trace.length > 1 && { motion: { trace: frames, doppler: dopplerOf(trace, times[1]) } }),
    partial,
    warnings: [...(partial ? [stopWarning(plan, marched, ending)] : []), ...fitWarnings(levels, seas.length)],
  };
}
