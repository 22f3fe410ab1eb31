// What the views that show a measured density share.
import { line, rectY, type DotOptions, type LineOptions, type Markish } from '@observablehq/plot';
import { counted, linspace } from '../../base/numbers.ts';
import { memoized } from '../../base/objects.ts';
import { INK, MUTED } from '../../charts/labels.ts';
import type { StatisticsOptions } from '../../parameters/studies.ts';
import type { Bins } from '../../physics/math/moments.ts';
import { lawOf, type LawKey } from '../../physics/surface/height-models.ts';
import type { Field } from '../../physics/surface/recipe.ts';
import {
  measureHistograms,
  type DensityPoint,
  type FieldHistograms,
} from '../../study/figures/field-histograms.ts';
import { planStatistics } from '../../study/statistics/plan.ts';
import { withShare } from '../work/jobs.ts';
import type { Job } from '../work/lab.ts';
import { estimateMarks } from './marks.ts';

export type CurvePoint = Pick<DensityPoint, 'at' | 'value'>;

/** Heights are in units of σ, so the roughness slider leaves this job alone, except on a sea. */
export function histogramsJob(
  slot: string,
  options: StatisticsOptions,
  wanted: [Field, Bins][],
): Job<FieldHistograms> {
  const { patches } = planStatistics(options);
  return {
    slot,
    inputs: [patches, wanted],
    run: (backend, turn) => withShare(measureHistograms(backend, patches, wanted), patches.count, turn),
  };
}

export function curveOver(from: number, to: number, density: (at: number) => number): CurvePoint[] {
  return linspace(from, to, 161)
    .map((at) => ({ at, value: density(at) }))
    .filter(({ value }) => Number.isFinite(value));
}

/** A model's density from −reach to reach. */
export const modelCurve = memoized(
  ([model, reach]: [LawKey, number]) => curveOver(-reach, reach, lawOf(model).density),
  12,
);

/** Rows for a table, with `name` over the column of places. */
export function densityRows(series: string, name: string, points: (CurvePoint | DensityPoint)[]): object[] {
  return points.map((point) => ({
    series,
    [name]: point.at,
    density: point.value,
    standardError: 'error' in point ? point.error : null,
  }));
}

export function pooledRemark(patches: number = 0): string {
  return `Points pool ${counted(patches, 'patch')}, ± one standard error.`;
}

export function curveMark(curve: CurvePoint[], { stroke, strokeDasharray }: LineOptions): Markish {
  return line(curve, { x: 'at', y: 'value', stroke, strokeDasharray, strokeWidth: 2 });
}

/** The histogram's bars, which go under the theory. `lowest` is the foot of the axis. */
export function barMarks(points: CurvePoint[], lowest: number = 0): Markish {
  const half = points.length > 1 ? (points[1].at - points[0].at) / 2 : 0;
  const shown = points.filter(({ value }) => value > lowest);
  const style = { insetLeft: 0.5, insetRight: 0.5, fill: MUTED, fillOpacity: 0.2 };
  return rectY(shown, {
    x1: ({ at }) => at - half,
    x2: ({ at }) => at + half,
    y1: lowest,
    y2: 'value',
    ...style,
  });
}

/** Its points and error bars, which go over the theory. */
export function pointMarks(points: DensityPoint[], style: DotOptions, lowest: number = 0): Markish {
  const shown = points.filter(({ value }) => value > lowest);
  const low = ({ value, error }: DensityPoint): number => Math.max(lowest, value - (error ?? 0));
  const high = ({ value, error }: DensityPoint): number => value + (error ?? 0);
  return estimateMarks(shown, { x: 'at', y: 'value', low, high }, String(style.stroke ?? INK), style);
}
