// The walk and the cloud, in the complex plane.
import { arrow, dot, line, ruleX, ruleY, text, type Markish } from '@observablehq/plot';
import { linspace, plus, real, rotated, TAU, type Complex } from '../../../base/numbers.ts';
import type { ChartOptions, ChartSize } from '../../../charts/chart.ts';
import type { Figure } from '../../../charts/figure.ts';
import { COHERENT, formatBrief, INCOHERENT, INK, MUTED, withTrueMinus } from '../../../charts/labels.ts';
import type { PowerSplit } from '../../../physics/scattering/ensemble.ts';
import { chartFigure } from '../marks.ts';

const PLACE = { x: 're', y: 'im' };

/** The complex plane round the origin and `points`. Its edges move in steps, so that it holds still while they wander. */
function plane(points: Complex[], { fontSize }: ChartSize, marks: Markish[]): ChartOptions {
  const parts = (['re', 'im'] as const).map((part) => [0, ...points.map((point) => point[part])]);
  const step = 2 ** Math.ceil(Math.log2(Math.max(...parts.flat().map(Math.abs)) || 1)) / 16;
  const [across, up] = parts.map((values) => [
    step * Math.floor(Math.min(...values) / step - 0.5),
    step * Math.ceil(Math.max(...values) / step + 0.5),
  ]);
  const tickFormat = (value: number): string =>
    value !== 0 && Math.abs(value) < 0.01 ? withTrueMinus(value.toExponential()) : formatBrief(value);
  const axes = { stroke: MUTED, strokeOpacity: 0.5 };
  return {
    equalScales: true,
    marginLeft: 5.3 * fontSize,
    x: { domain: across, label: 'Real part of ρ', tickFormat },
    y: { domain: up, label: 'Imaginary part', tickFormat, grid: false },
    marks: [ruleX([0], axes), ruleY([0], axes), marks],
  };
}

function thisPatch(rho: Complex[], className: string): Markish {
  return [
    dot(rho, { ...PLACE, r: 6, stroke: 'var(--card)', strokeWidth: 5 }),
    dot(rho, { ...PLACE, r: 6, stroke: INK, strokeWidth: 2, className }),
  ];
}

export function walkFigure(walk: Complex[]): Figure {
  const end = walk.slice(-1);
  const rows = walk.map((point, step) => ({ step, ...point }));
  return chartFigure('This patch: its terms, tip to tail', rows, (size) => {
    const em = size.fontSize;
    const lettering = { dx: 1.2 * em, dy: -0.6 * em, fill: INK, stroke: 'var(--card)', fontSize: 1.2 * em };
    return plane(walk, size, [
      line(walk, { ...PLACE, stroke: INK, strokeWidth: 1.2, strokeOpacity: 0.9, className: 'walk' }),
      dot([real(0)], { ...PLACE, fill: INK, r: 3 }),
      thisPatch(end, 'walk-end'),
      text(end, { ...PLACE, text: () => 'ρ', ...lettering }),
    ]);
  });
}

export function cloudFigure(cloud: Complex[], shown: Complex[], split: PowerSplit | undefined): Figure {
  const mean = split ? [split.mean] : [];
  const spread = Math.sqrt(split?.incoherent ?? 0);
  const circle = mean.flatMap((centre) =>
    linspace(0, TAU, 97).map((angle) => plus(centre, rotated(real(spread), angle))),
  );
  const offset = split?.coherentDb === null ? [] : mean;
  const rows = [
    ...cloud.map((rho, patch) => ({ series: 'Patch', patch, ...rho })),
    ...shown.map((rho) => ({ series: 'This patch', ...rho })),
    ...mean.map((rho) => ({
      series: 'Mean',
      ...rho,
      standardError: split!.standardError,
      rmsSpread: spread,
    })),
  ];
  return chartFigure('Many patches: where each walk ends', rows, (size) => ({
    ...plane([...cloud, ...circle, ...shown], size, [
      dot(cloud, {
        ...PLACE,
        fill: INCOHERENT,
        fillOpacity: 0.7,
        r: 0.19 * size.fontSize,
        className: 'cloud',
      }),
      line(circle, { ...PLACE, stroke: INCOHERENT, strokeWidth: 2 }),
      arrow(offset, { x1: 0, y1: 0, x2: 're', y2: 'im', stroke: COHERENT, strokeWidth: 3, headLength: 6 }),
      thisPatch(shown, 'shown-patch'),
    ]),
    legend: [
      ...offset.map(() => ({ label: 'Coherent offset', symbol: 'line' as const, stroke: COHERENT })),
      { label: 'Incoherent spread', symbol: 'line', stroke: INCOHERENT },
      { label: 'This patch', symbol: 'ring', stroke: INK },
    ],
  }));
}
