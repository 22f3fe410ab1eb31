// The manual's map of where each method holds: the method that `auto` chose for each setting.
import { dot, line } from '@observablehq/plot';
import { linspace, radians } from '../../src/base/numbers.ts';
import { chart } from '../../src/charts/chart.ts';
import { svgFile } from '../../src/cli/plot/svg-file.ts';

const LOOKS = {
  kirchhoff: { label: 'Kirchhoff', stroke: 'var(--coherent)', symbol: 'dot', mark: 'circle' },
  'small-slope': { label: 'Small slope', stroke: 'var(--normal)', symbol: 'diamond', mark: 'diamond2' },
  parabolic: { label: 'Parabolic', stroke: 'var(--incoherent)', symbol: 'triangle', mark: 'triangle' },
  'full-wave': { label: 'Full wave', stroke: 'var(--pseudo-exponential)', symbol: 'square', mark: 'square' },
  null: { label: 'No number', stroke: 'var(--ink)', symbol: 'times', mark: 'times' },
};
/** The slope over sin ψ, near which the sum gives way to a solver in the mirror direction. */
const BORDER = 0.4;

export function mapOf(outcomes) {
  const border = linspace(Math.log(0.5), Math.log(90), 60).map((log) => ({
    grazing: Math.exp(log),
    slope: BORDER * Math.sin(radians(Math.exp(log))),
  }));
  const marks = Object.entries(LOOKS).map(([method, { stroke, symbol, mark }]) =>
    dot(
      outcomes.filter((own) => String(own.method) === method),
      {
        x: 'grazing',
        y: 'slope',
        fx: 'direction',
        symbol: mark,
        r: 3.2,
        [symbol === 'dot' ? 'fill' : 'stroke']: stroke,
      },
    ),
  );
  const draw = (size) =>
    chart(size, {
      x: {
        type: 'log',
        label: 'Grazing angle (°)',
        domain: [0.4, 110],
        ticks: [1, 3, 10, 30, 90],
        tickFormat: String,
      },
      y: { type: 'log', label: 'Rms slope', ticks: [0.001, 0.003, 0.01, 0.03, 0.1, 0.3], tickFormat: String },
      fx: { label: null, axis: 'top', domain: ['In the mirror direction', 'Elsewhere'] },
      marginTop: 60,
      legend: [
        ...Object.values(LOOKS),
        { label: `Slope = ${BORDER}·sin ψ`, stroke: 'var(--muted)', symbol: 'line' },
      ],
      marks: [line(border, { x: 'grazing', y: 'slope', stroke: 'var(--muted)' }), ...marks],
    });
  const title = 'The method that auto chooses';
  return svgFile({ title, rows: [], draw }, [`${outcomes.length} random settings, with √g from 0.25 to 2π`]);
}
