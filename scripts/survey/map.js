// The manual's map of where each method holds: the method that `auto` chose for each setting.
import { dot, line, text } from '@observablehq/plot';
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
const DIRECTIONS = ['In the mirror direction', 'Elsewhere'];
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
  const options = {
    x: {
      type: 'log',
      label: 'Grazing angle (°)',
      domain: [0.4, 110],
      ticks: [1, 3, 10, 30],
      tickFormat: String,
    },
    y: { type: 'log', label: 'Rms slope', ticks: [0.001, 0.003, 0.01, 0.03, 0.1, 0.3], tickFormat: String },
    marginLeft: 66,
    fx: { axis: null, domain: DIRECTIONS },
    legend: [
      ...Object.values(LOOKS),
      { label: `Slope = ${BORDER}·sin ψ`, stroke: 'var(--muted)', symbol: 'line' },
    ],
    marks: [
      line(border, { x: 'grazing', y: 'slope', stroke: 'var(--muted)' }),
      text(DIRECTIONS, { fx: String, frameAnchor: 'bottom-right', dy: -8, fill: 'var(--ink)' }),
      ...marks,
    ],
  };
  const draw = (size) => chart(options, size);
  const title = 'The method that auto chooses';
  return svgFile({ title, rows: [], draw }, [`${outcomes.length} random settings, with √g from 0.25 to 2π`]);
}
