// The measured densities of B, A and H, each under its law.
import { ruleY } from '@observablehq/plot';
import type { ChartSize } from '../../../charts/chart.ts';
import type { Figure } from '../../../charts/figure.ts';
import { formatBrief, INK, modelLine, modelName, MUTED } from '../../../charts/labels.ts';
import { svg } from '../../../charts/paper.ts';
import { rayleighDensity } from '../../../physics/surface/height-law.ts';
import type { LawKey } from '../../../physics/surface/height-models.ts';
import { FIELD_BINS, type FieldHistograms } from '../../../study/figures/field-histograms.ts';
import { barMarks, curveMark, curveOver, densityRows, modelCurve, pointMarks } from '../histograms.ts';
import { chartFigure } from '../marks.ts';
import { GAP, MARGINS, middleOf, SPAN } from './columns.ts';

const LETTERS = ['B', 'A', 'H'];

function withAxisLabels(drawing: SVGSVGElement, size: ChartSize): SVGSVGElement {
  LETTERS.forEach((letter, n) => {
    const place = { x: middleOf(n, size), y: size.height - 0.5 * size.fontSize };
    const subscript = svg('tspan', { dy: '0.25em', 'font-size': '0.75em' }, letter);
    drawing.append(svg('text', place, `${letter} / σ`, subscript));
  });
  return drawing;
}

export function densitiesFigure(model: LawKey, measured: FieldHistograms | undefined): Figure {
  const laws = [
    { label: 'Rayleigh', stroke: MUTED, curve: curveOver(0, 4, rayleighDensity) },
    { label: 'Normal', ...modelLine('normal'), curve: modelCurve(['normal', 4]) },
    { label: modelName(model), ...modelLine(model), curve: modelCurve([model, 4]) },
  ];
  const densities = measured?.densities ?? [[], [], []];
  // The three stand on one axis, and share the scale of density.
  const along = (n: number, at: number): number =>
    n * (1 + GAP) + (at - FIELD_BINS[n][1].from) / (FIELD_BINS[n][1].to - FIELD_BINS[n][1].from);
  const moved = <Point extends { at: number }>(n: number, points: Point[]): Point[] =>
    points.map((point) => ({ ...point, at: along(n, point.at) }));
  const ticks = [
    [0, 1, 2, 3],
    [-2, 0, 2],
    [-2, 0, 2],
  ].flatMap((values, n) => values.map((value) => ({ x: along(n, value), value })));
  const leastTop = model === 'exponential' || model === 'normal' ? 0.75 : 1.05;
  const top = Math.max(leastTop, ...densities[2].map(({ value }) => 1.1 * value));
  const rows = laws.flatMap(({ label, curve }, n) =>
    [
      ...densityRows('Simulated', 'valueOverSigma', densities[n]),
      ...densityRows(`${label} theory`, 'valueOverSigma', curve),
    ].map((row) => ({ field: LETTERS[n], ...row })),
  );
  const figure = chartFigure('Probability density of each', rows, (size) => ({
    marginLeft: MARGINS.left * size.fontSize,
    marginRight: MARGINS.right * size.fontSize,
    x: {
      domain: [0, SPAN],
      label: null,
      ticks: ticks.map(({ x }) => x),
      tickFormat: (_, n) => formatBrief(ticks[n].value),
    },
    y: { domain: [0, top], label: null },
    clip: true,
    legend: [
      ...laws.slice(0, model === 'normal' ? 2 : 3).map((law) => ({ ...law, symbol: 'line' as const })),
      { label: 'Simulated', symbol: 'dot', stroke: INK },
    ],
    marks: laws.map((law, n) => [
      ruleY([0], { x1: n * (1 + GAP), x2: n * (1 + GAP) + 1, stroke: MUTED }),
      barMarks(moved(n, densities[n])),
      curveMark(moved(n, law.curve), law),
      pointMarks(moved(n, densities[n]), { r: 2.4, className: `density-${FIELD_BINS[n][0]}` }),
    ]),
  }));
  return { ...figure, draw: (size) => withAxisLabels(figure.draw(size), size) };
}
