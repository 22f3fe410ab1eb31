// The walk and the cloud, in the complex plane.
import { arrow, dot, line, ruleX, ruleY, text, type Markish } from '@observablehq/plot';
import { linspace, rotated, TAU, type Complex } from '../../../base/numbers.ts';
import { chart, type ChartSize, type LegendEntry } from '../../../charts/chart.ts';
import type { Figure } from '../../../charts/figure.ts';
import { COHERENT, formatBrief, INCOHERENT, INK, MUTED, withTrueMinus } from '../../../charts/labels.ts';
import type { PowerSplit } from '../../../physics/scattering/ensemble.ts';

const ORIGIN: Complex = { re: 0, im: 0 };
const PLACE = { x: 're', y: 'im' };

/** The complex plane round the origin and `points`. Its edges move in steps, so that it holds still while they wander. */
function plane(points: Complex[], legend: LegendEntry[], marks: Markish[], size: ChartSize): SVGSVGElement {
  const parts = (['re', 'im'] as const).map((part) => [0, ...points.map((point) => point[part])]);
  const step = 2 ** Math.ceil(Math.log2(Math.max(...parts.flat().map(Math.abs)) || 1)) / 16;
  const [across, up] = parts.map((values) => [
    step * Math.floor(Math.min(...values) / step - 0.5),
    step * Math.ceil(Math.max(...values) / step + 0.5),
  ]);
  const tickFormat = (value: number): string =>
    value !== 0 && Math.abs(value) < 0.01 ? withTrueMinus(value.toExponential()) : formatBrief(value);
  const axes = { stroke: MUTED, strokeOpacity: 0.5 };
  return chart(
    {
      equalScales: true,
      marginLeft: 5.3 * size.fontSize,
      x: { domain: across, label: 'Real part of ρ', tickFormat },
      y: { domain: up, label: 'Imaginary part', tickFormat, grid: false },
      legend,
      marks: [ruleX([0], axes), ruleY([0], axes), marks],
    },
    size,
  );
}

function thisPatch(rho: Complex[], className: string): Markish {
  return [
    dot(rho, { ...PLACE, r: 6, stroke: 'var(--card)', strokeWidth: 5 }),
    dot(rho, { ...PLACE, r: 6, stroke: INK, strokeWidth: 2, className }),
  ];
}

export function walkFigure(walk: Complex[]): Figure {
  const end = walk.slice(-1);
  return {
    title: 'This patch: its terms, tip to tail',
    rows: walk.map((point, step) => ({ step, ...point })),
    draw: (size) =>
      plane(
        walk,
        [],
        [
          line(walk, { ...PLACE, stroke: INK, strokeWidth: 1.2, strokeOpacity: 0.9, className: 'walk' }),
          dot([ORIGIN], { ...PLACE, fill: INK, r: 3 }),
          thisPatch(end, 'walk-end'),
          text(end, {
            ...PLACE,
            text: () => 'ρ',
            dx: 1.2 * size.fontSize,
            dy: -0.6 * size.fontSize,
            fill: INK,
            stroke: 'var(--card)',
            fontSize: 1.2 * size.fontSize,
          }),
        ],
        size,
      ),
  };
}

export function cloudFigure(cloud: Complex[], shown: Complex[], split: PowerSplit | undefined): Figure {
  const mean = split ? [split.mean] : [];
  const spread = Math.sqrt(split?.incoherent ?? 0);
  const circle = mean.flatMap(({ re, im }) =>
    linspace(0, TAU, 97)
      .map((angle) => rotated({ re: spread, im: 0 }, angle))
      .map((rim) => ({ re: re + rim.re, im: im + rim.im })),
  );
  const offset = split?.coherentDb === null ? [] : mean;
  return {
    title: 'Many patches: where each walk ends',
    rows: [
      ...cloud.map((rho, patch) => ({ series: 'Patch', patch, ...rho })),
      ...shown.map((rho) => ({ series: 'This patch', ...rho })),
      ...mean.map((rho) => ({
        series: 'Mean',
        ...rho,
        standardError: split!.standardError,
        rmsSpread: spread,
      })),
    ],
    draw: (size) =>
      plane(
        [...cloud, ...circle, ...shown],
        [
          ...(offset.length > 0
            ? [{ label: 'Coherent offset', symbol: 'line' as const, stroke: COHERENT }]
            : []),
          { label: 'Incoherent spread', symbol: 'line', stroke: INCOHERENT },
          { label: 'This patch', symbol: 'ring', stroke: INK },
        ],
        [
          dot(cloud, {
            ...PLACE,
            fill: INCOHERENT,
            fillOpacity: 0.7,
            r: 0.19 * size.fontSize,
            className: 'cloud',
          }),
          line(circle, { ...PLACE, stroke: INCOHERENT, strokeWidth: 2 }),
          arrow(offset, {
            x1: 0,
            y1: 0,
            x2: 're',
            y2: 'im',
            stroke: COHERENT,
            strokeWidth: 3,
            headLength: 6,
          }),
          thisPatch(shown, 'shown-patch'),
        ],
        size,
      ),
  };
}
