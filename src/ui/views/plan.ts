// The report's Fig 2: where b and α come from, and how the literal b compares with the model's B.
import { areaY, dot, line, ruleY, text } from '@observablehq/plot';
import { degrees, linspace } from '../../physics/numbers.ts';
import { formatLength, unitSize } from '../../physics/units.ts';
import { valueAt, type Foot, type Place } from '../../physics/zero-line.ts';
import { DISTANCE_LAWS, FARTHEST, type BaseDistances } from '../../study/base-distances.ts';
import { chart, sheet } from '../chart.ts';
import { formatEstimate, formatNumber, INK, modelLine, MUTED } from '../labels.ts';
import type { State } from '../state.ts';
import type { Figure, View } from '../view.ts';
import { barMarks, curveOver, densityRows, pointMarks } from './histograms.ts';
import { baseDistancesJob, planMapJob, planWindow, type PlanMap } from './plan-job.ts';
import { mapFigure, pickOf, type PickedPoint } from './plan-map.ts';

const LAWS = [
  { law: 'half-normal', label: 'Half-normal', ...modelLine('normal') },
  { law: 'rayleigh', label: 'Rayleigh', stroke: MUTED, strokeDasharray: undefined },
] as const;

const SECTION = 'Section, not to scale';
const DISTANCES = 'Base b at many points';

const blank = (title: string): Figure => ({ title, rows: [], draw: (size) => sheet(size) });

/** The unit that suits a length, and the metres in it. */
function unitFor(metres: number): [name: string, size: number] {
  const name = formatLength(metres).split(' ')[1];
  return [name, unitSize('length', name)!];
}

function sectionFigure(
  { rmsHeight }: State,
  map: PlanMap,
  { place, height }: PickedPoint,
  foot: Foot,
): Figure {
  const direction = foot.distance > 0 ? place.map((at, n) => (at - foot.place[n]) / foot.distance) : [1, 0];
  const reach = Math.max(foot.distance, map.span[0] / 64);
  const rows = linspace(-0.7 * reach, 1.8 * reach, 101).map((along) => ({
    distanceFromQ: along * map.step,
    height: rmsHeight * valueAt(map.heights, foot.place.map((at, n) => at + along * direction[n]) as Place),
  }));
  const [[across, xUnit], [up, yUnit]] = [unitFor(reach * map.step), unitFor(3 * rmsHeight)];
  const profile = rows.map((row) => [row.distanceFromQ / xUnit, row.height / yUnit]);
  const [b, h] = [(foot.distance * map.step) / xUnit, (height * rmsHeight) / yUnit];
  const [low, high] = [Math.min, Math.max].map((end) => end(0, ...profile.map(([, y]) => y)));
  const pad = 0.25 * (high - low);
  const side = h < 0 ? -1 : 1;
  return {
    title: SECTION,
    rows,
    draw: (size) => {
      const em = size.fontSize;
      const label = (name: string, at: number[], dx: number, dy: number): ReturnType<typeof text> =>
        text([at], { text: () => name, dx: dx * em, dy: side * dy * em, fill: INK, fontWeight: 600 });
      // A triangle too small to hold its letters goes without.
      const roomy = foot.distance > 0.6 * reach && Math.abs(h) > 0.3 * (high - low);
      return chart(
        {
          x: { label: `Distance from Q (${across})`, tickSpacing: 4 * em },
          y: { label: `Height (${up})`, domain: [low - pad, high + pad], grid: false, tickSpacing: 2.5 * em },
          marks: [
            areaY(profile, {
              x: ([x]) => x,
              y1: low - pad,
              y2: ([, y]) => y,
              fill: MUTED,
              fillOpacity: 0.18,
            }),
            line(profile, { stroke: MUTED, strokeWidth: 1.5 }),
            ruleY([0], { stroke: MUTED, strokeDasharray: '3 3' }),
            line(
              [
                [0, 0],
                [b, 0],
                [b, h],
                [0, 0],
              ],
              { stroke: INK, strokeWidth: 1.5 },
            ),
            dot([[0, 0]], { fill: 'var(--card)', stroke: INK, r: 4 }),
            dot([[b, h]], { fill: INK, r: 4, className: 'section-p' }),
            label('Q', [0, 0], -0.7, -0.9),
            label('P', [b, h], 0.3, -1),
            roomy
              ? [
                  label('b', [b / 2, 0], 0, 0.8),
                  label('h', [b, h / 2], 0.7, 0),
                  label('α', [0.25 * b, 0], 0.9, -0.55),
                ]
              : null,
          ],
        },
        size,
      );
    },
  };
}

function distancesFigure({ rms, density }: BaseDistances, step: number): Figure {
  const [name, unit] = unitFor(rms * step);
  const curves = LAWS.map(({ law }) =>
    curveOver(0, FARTHEST * rms, (at) => DISTANCE_LAWS[law].density(at / rms) / rms),
  );
  /** From samples to a unit of which each sample is `factor`. */
  const converted = <Point extends { at: number; value: number; error?: number | null }>(
    points: Point[],
    factor: number,
  ): Point[] =>
    points.map((point) => ({
      ...point,
      at: point.at * factor,
      value: point.value / factor,
      error: point.error ? point.error / factor : null,
    }));
  const points = converted(density, step / unit);
  return {
    title: DISTANCES,
    rows: [
      ...densityRows('Simulated', 'distance', converted(density, step)),
      ...LAWS.flatMap(({ label }, n) =>
        densityRows(`${label} at the same rms`, 'distance', converted(curves[n], step)),
      ),
    ],
    draw: (size) =>
      chart(
        {
          marginLeft: 1.8 * size.fontSize,
          x: { label: `Distance b (${name})`, tickSpacing: 4 * size.fontSize },
          y: { label: 'Density', ticks: [], zero: true },
          legend: LAWS.map((law) => ({ ...law, symbol: 'line' })),
          marks: [
            barMarks(points),
            LAWS.map(({ stroke, strokeDasharray }, n) =>
              line(converted(curves[n], step / unit), {
                x: 'at',
                y: 'value',
                stroke,
                strokeDasharray,
                strokeWidth: 2,
              }),
            ),
            pointMarks(points, { r: 2.4, className: 'simulated-points' }),
          ],
        },
        size,
      ),
  };
}

function readingOf({ rmsHeight }: State, map: PlanMap, { height, foot }: PickedPoint): string {
  if (!foot) return 'No zero line comes near P. Use a larger patch.';
  const [b, h] = [foot.distance * map.step, height * rmsHeight];
  const angle = formatNumber(degrees(Math.atan2(h, b)), 1);
  const [base, slope, product] = [
    `b = ${formatLength(b)}`,
    `α = ${angle}°`,
    `h = b·tan α = ${formatLength(h).replace('-', '−')}`,
  ].map((equation) => equation.replaceAll(' ', '\u00a0'));
  return `Here ${base} and ${slope}, so ${product}.`;
}

function verdictOf({ gaps, correlation, patches }: BaseDistances, stride: number): string {
  const law =
    gaps['half-normal'] < gaps.rayleigh
      ? 'The report takes b to be Rayleigh, but measured like this it is nearer half-normal'
      : 'The report takes b to be Rayleigh, and on this grid it is nearer that than half-normal';
  const isNil = correlation.error !== null && Math.abs(correlation.value) < 4 * correlation.error;
  const thinned = stride > 1 ? `, on one sample in ${stride}` : '';
  return `${law}. ${isNil ? 'It is unrelated to the B field: their correlation' : 'Its correlation with the B field'} is ${formatEstimate(correlation, 2)} over ${patches} patches${thinned}.`;
}

export const planView: View = (frame) => {
  const { state, lab } = frame;
  const map = lab.need(planMapJob(state)).value;
  const distances = lab.need(baseDistancesJob(state)).value;
  const pick = map && pickOf(map, state.point);
  const { stride } = planWindow(state);
  return {
    heading: 'Every height stands on a base',
    notice: `Click to move P. Its base b runs to Q, the nearest point of the zero line. ${pick ? readingOf(state, map, pick) : ''}`,
    figures: [
      [pick ? mapFigure(frame, map, pick) : blank('Plan')],
      [
        pick?.foot ? sectionFigure(state, map!, pick, pick.foot) : blank(SECTION),
        distances ? distancesFigure(distances, stride * state.spacing) : blank(DISTANCES),
      ],
    ],
    shares: [1.1, 0.9],
    remark: distances ? verdictOf(distances, stride) : undefined,
  };
};
