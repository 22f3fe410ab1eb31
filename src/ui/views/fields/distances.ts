// The measured density of the base b, beside the two laws that it might follow.
import { line } from '@observablehq/plot';
import { chart } from '../../../charts/chart.ts';
import type { Figure } from '../../../charts/figure.ts';
import { modelLine, MUTED, unitFor } from '../../../charts/labels.ts';
import { FARTHEST, lawDensity, type BaseDistances } from '../../../study/figures/base-distances.ts';
import { barMarks, curveOver, densityRows, pointMarks } from '../histograms.ts';

export const DISTANCES = 'Many bases b';

const LAWS = [
  { law: 'half-normal', label: 'Half-normal', ...modelLine('normal') },
  { law: 'rayleigh', label: 'Rayleigh', stroke: MUTED, strokeDasharray: undefined },
] as const;

export function distancesFigure({ rms, density }: BaseDistances): Figure {
  const [name, unit] = unitFor(rms);
  const curves = LAWS.map(({ law }) => curveOver(0, FARTHEST * rms, (at) => lawDensity(law, rms, at)));
  const converted = <Point extends { at: number; value: number; error?: number | null }>(
    points: Point[],
  ): Point[] =>
    points.map((point) => ({
      ...point,
      at: point.at / unit,
      value: point.value * unit,
      error: point.error ? point.error * unit : null,
    }));
  const points = converted(density);
  return {
    title: DISTANCES,
    rows: [
      ...densityRows('Simulated', 'distance', density),
      ...LAWS.flatMap(({ label }, n) => densityRows(`${label} at the same rms`, 'distance', curves[n])),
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
              line(converted(curves[n]), {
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
