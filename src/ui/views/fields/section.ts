// The section through P and Q, with its base, height and angle: the report's Fig 2b.
import { areaY, dot, line, ruleY, text, type Markish } from '@observablehq/plot';
import { linspace } from '../../../base/numbers.ts';
import type { Figure } from '../../../charts/figure.ts';
import { INK, MUTED, unitFor } from '../../../charts/labels.ts';
import { valueAt, type Foot, type Place } from '../../../physics/surface/zero-line.ts';
import type { State } from '../../state/state.ts';
import { chartFigure } from '../marks.ts';
import type { PlanMap } from './plan-jobs.ts';
import type { PickedPoint } from './plan.ts';

export const SECTION = 'Section, not to scale';

export function sectionFigure(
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
  const q = [0, 0];
  const p = [b, h];
  const [low, high] = [Math.min, Math.max].map((end) => end(0, ...profile.map(([, y]) => y)));
  const pad = 0.25 * (high - low);
  const side = h < 0 ? -1 : 1;
  // A triangle too small to hold its letters goes without.
  const roomy = foot.distance > 0.6 * reach && Math.abs(h) > 0.3 * (high - low);
  return chartFigure(SECTION, rows, ({ fontSize: em }) => {
    const label = (name: string, at: number[], dx: number, dy: number): Markish =>
      text([at], { text: () => name, dx: dx * em, dy: side * dy * em, fill: INK, fontWeight: 600 });
    return {
      x: { label: `Distance from Q (${across})`, tickSpacing: 4 * em },
      y: { label: `Height (${up})`, domain: [low - pad, high + pad], grid: false, tickSpacing: 2.5 * em },
      marks: [
        areaY(profile, { x: ([x]) => x, y1: low - pad, y2: ([, y]) => y, fill: MUTED, fillOpacity: 0.18 }),
        line(profile, { stroke: MUTED, strokeWidth: 1.5 }),
        ruleY([0], { stroke: MUTED, strokeDasharray: '3 3' }),
        line([q, [b, 0], p, q], { stroke: INK, strokeWidth: 1.5 }),
        dot([q], { fill: 'var(--card)', stroke: INK, r: 4 }),
        dot([p], { fill: INK, r: 4, className: 'section-p' }),
        label('Q', q, -0.7, -0.9),
        label('P', p, 0.3, -1),
        roomy
          ? [
              label('b', [b / 2, 0], 0, 0.8),
              label('h', [b, h / 2], 0.7, 0),
              label('α', [0.25 * b, 0], 0.9, -0.55),
            ]
          : null,
      ],
    };
  });
}
