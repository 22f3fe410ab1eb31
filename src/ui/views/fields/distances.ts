// The measured density of the base b, beside the two laws that it might follow.
import type { Figure } from '../../../charts/figure.ts';
import { modelLine, MUTED, unitFor } from '../../../charts/labels.ts';
import { FARTHEST, lawDensity, type BaseDistances } from '../../../study/figures/base-distances.ts';
import { barMarks, curveMark, curveOver, densityRows, pointMarks, type CurvePoint } from '../histograms.ts';
import { chartFigure } from '../marks.ts';

export const DISTANCES = 'Many bases b';

const LAWS = [
  { law: 'half-normal', label: 'Half-normal', ...modelLine('normal') },
  { law: 'rayleigh', label: 'Rayleigh', stroke: MUTED },
] as const;

export function distancesFigure({ rms, density }: BaseDistances): Figure {
  const [name, unit] = unitFor(rms);
  const curves = LAWS.map(({ law }) => curveOver(0, FARTHEST * rms, (at) => lawDensity(law, rms, at)));
  const inUnit = ({ at, value }: CurvePoint): CurvePoint => ({ at: at / unit, value: value * unit });
  const points = density.map((point) => ({ ...inUnit(point), error: point.error && point.error * unit }));
  const rows = [
    ...densityRows('Simulated', 'distance', density),
    ...LAWS.flatMap(({ label }, n) => densityRows(`${label} at the same rms`, 'distance', curves[n])),
  ];
  return chartFigure(DISTANCES, rows, ({ fontSize }) => ({
    marginLeft: 1.8 * fontSize,
    x: { label: `Distance b (${name})`, tickSpacing: 4 * fontSize },
    y: { label: 'Density', ticks: [], zero: true },
    legend: LAWS.map((law) => ({ ...law, symbol: 'line' })),
    marks: [
      barMarks(points),
      LAWS.map((law, n) => curveMark(curves[n].map(inUnit), law)),
      pointMarks(points, { r: 2.4, className: 'simulated-points' }),
    ],
  }));
}
