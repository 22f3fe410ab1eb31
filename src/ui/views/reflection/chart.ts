// Coherent reflection against roughness, as amplitude, power or dB.
import { dot, ruleX, ruleY, vector, type DotOptions, type Markish } from '@observablehq/plot';
import { decibels, decibelsOrNull } from '../../../base/numbers.ts';
import { modelKey, type LegendEntry } from '../../../charts/chart.ts';
import type { Figure } from '../../../charts/figure.ts';
import { COHERENT, modelName, MUTED } from '../../../charts/labels.ts';
import { LAST_CHARTED_ROUGHNESS, LOWEST_DB, ROUGHNESS_AXIS, SOURCES } from '../../../charts/roughness.ts';
import { coherentInterval } from '../../../physics/scattering/ensemble.ts';
import { MEASUREMENTS } from '../../../physics/scattering/measurements.ts';
import { coherentAmplitude, coherentDb, HEIGHT_MODELS } from '../../../physics/surface/height-models.ts';
import type { Ensemble } from '../../work/jobs.ts';
import { chartFigure, FLOOR_KEY, floorMark, THEORY_ROUGHNESSES, theoryMarks } from '../marks.ts';
import type { Sweep } from './sweeps.ts';

const inDb = (power: number): number => decibels(Math.max(1e-30, power));

const SCALES = {
  amplitude: { name: 'Coherent amplitude', label: '|⟨ρ⟩|', domain: [0, 1], of: Math.sqrt },
  power: { name: 'Coherent power', label: '|⟨ρ⟩|²', domain: [0, 1], of: (power: number) => power },
  db: { name: 'Coherent power', label: '(dB)', domain: [LOWEST_DB, 0], of: inDb },
};
const SLIDER_RING = { stroke: COHERENT, r: 8, strokeWidth: 2, className: 'slider-point' };
type Scale = keyof typeof SCALES;
type Rows = Ensemble['rows'];

const isBound = (row: Rows[number]): boolean => row.coherentDb === null;

/** Points with error bars. Below the noise floor there is no value, only an arrow down from the floor. */
function ensembleMarks(rows: Rows, scale: Scale, stroke: string, style: DotOptions): Markish[] {
  const { of, domain } = SCALES[scale];
  const x = 'roughness';
  const inView = rows.filter((row) => row.noiseFloor !== null && row.roughness <= LAST_CHARTED_ROUGHNESS);
  const [bounds, values] = [inView.filter(isBound), inView.filter((row) => !isBound(row))];
  const onAxis = values.filter((row) => of(row.coherent!) >= domain[0]);
  const floor = (row: Rows[number]): number => Math.max(domain[0], of(row.noiseFloor ?? 0));
  const end = (side: 'low' | 'high') => (row: Rows[number]) => of(coherentInterval(row)[side]);
  return [
    ruleX(values, { x, y1: end('low'), y2: end('high'), stroke, clip: true }),
    dot(onAxis, { x, y: (row) => of(row.coherent), ...style }),
    ruleY(bounds, { x1: x, x2: x, y: floor, inset: -4, stroke, strokeWidth: 1.6 }),
    vector(bounds, {
      x,
      y: floor,
      rotate: 180,
      length: 11,
      anchor: 'start',
      stroke,
      clip: true,
      className: 'bounds',
    }),
  ];
}

function styleOf({ symbol, stroke }: Sweep): DotOptions {
  if (symbol === 'dot') return { fill: stroke, r: 3.8, className: 'simulated-points' };
  if (symbol === 'block') return { fill: stroke, symbol: 'square', r: 4.5, className: 'exact-points' };
  if (symbol === 'diamond') return { stroke, symbol: 'diamond2', r: 5, className: 'second-points' };
  return { stroke, symbol, r: 5, className: 'kept-points' };
}

function simulatedRows(series: string, { patches, rows }: Ensemble): object[] {
  return rows.map((row) => ({
    series,
    roughness: row.roughness,
    ...(isBound(row) ? {} : { ...valuesOf(row.coherentDb!), amplitudeError: row.standardError }),
    noiseFloorDb: decibelsOrNull(row.noiseFloor ?? 0),
    patches: row.patches ?? patches,
  }));
}

function valuesOf(powerDb: number): { amplitude: number; power: number; powerDb: number } {
  return { amplitude: 10 ** (powerDb / 20), power: 10 ** (powerDb / 10), powerDb };
}

/** `slider` is the run at the slider's own roughness. */
export function reflectionFigure(
  scale: Scale,
  sweeps: Sweep[],
  slider: Ensemble,
  roughness: number,
  hasMaterial: boolean,
): Figure {
  const { name, label, domain, of } = SCALES[scale];
  const models = [...new Set([...HEIGHT_MODELS, ...sweeps.map(({ model }) => model)])];
  const [main, ...others] = sweeps;
  const hasBounds = [slider, ...sweeps].some(({ rows }) => rows.some(isBound));
  const legend: LegendEntry[] = [
    ...models.map(modelKey),
    ...SOURCES,
    { ...main, label: 'Simulated' },
    ...others,
    FLOOR_KEY,
    ...(hasBounds ? [{ label: 'Lost in noise', symbol: 'bound' as const, stroke: MUTED }] : []),
  ];
  // A flat mirror has no noise.
  const floor = [{ roughness: 0, noiseFloor: 0 }, ...main.rows];
  const valueRow = (series: string, x: number, db: number): object => ({
    series,
    roughness: x,
    ...valuesOf(db),
  });
  const rows = [
    ...sweeps.flatMap((sweep) => simulatedRows(sweep.label, sweep)),
    ...simulatedRows('Simulated at the slider', slider),
    ...MEASUREMENTS.map((point) => valueRow(point.source, point.roughness, point.powerDb)),
    ...models.flatMap((model) =>
      THEORY_ROUGHNESSES.map((x) => valueRow(`${modelName(model)} theory`, x, coherentDb(model, x))),
    ),
  ];
  const title = `${name}${hasMaterial ? ', relative to a flat mirror,' : ''} against roughness`;
  return chartFigure(title, rows, () => ({
    x: ROUGHNESS_AXIS,
    y: { domain, label: `${name} ${label}` },
    legend,
    marks: [
      floorMark(floor, 'roughness', domain[0], (row) => Math.max(domain[0], of(row.noiseFloor ?? 0))),
      ruleX([roughness], { stroke: COHERENT, strokeOpacity: 0.4, clip: true }),
      theoryMarks(models, (model, x) => of(coherentAmplitude(model, x) ** 2)),
      [...others, main].map((sweep) => ensembleMarks(sweep.rows, scale, sweep.stroke, styleOf(sweep))),
      ensembleMarks(slider.rows, scale, COHERENT, SLIDER_RING),
      SOURCES.map(({ points, symbol, stroke }) => {
        const y = points.map(({ powerDb }) => of(valuesOf(powerDb).power));
        return dot(points, { x: 'roughness', y, stroke, symbol, r: 5, className: 'measured-points' });
      }),
    ],
  }));
}
