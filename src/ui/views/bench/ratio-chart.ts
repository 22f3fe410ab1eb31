// One run of the benchmark against another.
import { dot, ruleX } from '@observablehq/plot';
import { brief } from '../../../base/numbers.ts';
import type { ComparedRow } from '../../../bench/saved-runs.ts';
import { BY_NAME, chart, placeholder, type ChartSize } from '../../../charts/chart.ts';
import type { Figure } from '../../../charts/figure.ts';
import { INK, MUTED } from '../../../charts/labels.ts';

export function ratioFigure(rows: ComparedRow[]): Figure {
  const shared = rows.filter(({ ratio }) => ratio! > 0 && ratio! < Infinity);
  const reach = 1.15 * Math.max(2, ...shared.map(({ ratio }) => Math.max(ratio!, 1 / ratio!)));
  const tick = Math.floor(reach);
  const ticks = [-1, -0.5, 0, 0.5, 1].map((power) => Number((tick ** power).toPrecision(2)));
  const some = (within: boolean): ComparedRow[] => shared.filter((row) => row.withinSpread === within);
  const draw = (size: ChartSize): SVGSVGElement =>
    chart(
      {
        legend: [
          { label: 'Beyond the spread', stroke: INK, symbol: 'dot' },
          { label: 'Within it, so perhaps noise', stroke: MUTED, symbol: 'ring' },
        ],
        marginLeft: 8 * size.fontSize,
        x: {
          type: 'log',
          label: '← first is faster · second is faster →',
          domain: [1 / reach, reach],
          ticks,
          tickFormat: (ratio: number) => `${brief(ratio, 2)}×`,
        },
        y: { ...BY_NAME, domain: new Set(shared.map(({ kernel }) => kernel)) },
        marks: [
          ruleX([1], { stroke: MUTED }),
          dot(some(true), { x: 'ratio', y: 'kernel', r: 5, stroke: MUTED }),
          dot(some(false), { x: 'ratio', y: 'kernel', r: 4, fill: INK }),
        ],
      },
      size,
    );
  return {
    title: 'The second run’s rate over the first’s',
    rows: shared,
    draw: (size) => (shared.length > 0 ? draw(size) : placeholder('No row has a score in both runs', size)),
  };
}
