// A measured map against the three models.
import { areaY, dot, line, ruleX } from '@observablehq/plot';
import { decibels, linspace } from '../../../base/numbers.ts';
import { chart, modelKey } from '../../../charts/chart.ts';
import type { Figure } from '../../../charts/figure.ts';
import { COHERENT, INK, modelLine, MUTED } from '../../../charts/labels.ts';
import { LAST_CHARTED_ROUGHNESS, LOWEST_DB, ROUGHNESS_AXIS } from '../../../charts/roughness.ts';
import { coherentDb, HEIGHT_MODELS } from '../../../physics/surface/height-models.ts';
import { mapCurve } from '../../../study/map/map-curve.ts';
import type { Frame } from '../../shell/frame.ts';
import { barMarks, densityRows, modelCurve } from '../histograms.ts';
import { spectrumAxes } from '../spectrum/axes.ts';
import type { LoadedMap } from './own-map.ts';

const REACH = 4;
const BINS = { from: -REACH, to: REACH, count: 41 };
/** It takes in the four roughnesses that `analyze` prints. */
const STEP = Math.PI / 12;
const SWEEP = Array.from({ length: LAST_CHARTED_ROUGHNESS / STEP }, (_, n) => (n + 1) * STEP);
const MODEL_KEYS = HEIGHT_MODELS.map(modelKey);

export function histogramFigure({ lab }: Frame, { id, patch, description: { grid } }: LoadedMap): Figure {
  const { value, stale } = lab.need({
    slot: 'own histogram',
    inputs: id,
    async *run(backend) {
      yield [...(await backend.run('histogram', patch, { field: 'height', bins: BINS }))];
    },
  });
  const width = (2 * REACH) / BINS.count;
  const points = (stale || !value ? [] : value).map((count, n) => ({
    at: (n + 0.5) * width - REACH,
    value: count / (width * (grid.nx * grid.ny - grid.voids)),
    error: 0,
  }));
  return {
    title: 'Its heights',
    rows: densityRows('Measured', 'heightOverRms', points).map((row) => ({ ...row, standardError: null })),
    draw: (size) =>
      chart(
        {
          x: { domain: [-REACH, REACH], label: 'Height h/σ' },
          y: { domain: [0, Math.max(0.9, ...points.map((point) => 1.05 * point.value))], label: 'Density' },
          clip: true,
          legend: [...MODEL_KEYS, { label: 'This map', symbol: 'shade', stroke: MUTED }],
          marks: [
            barMarks(points),
            HEIGHT_MODELS.map((model) =>
              line(modelCurve([model, REACH]), { x: 'at', y: 'value', ...modelLine(model), strokeWidth: 2 }),
            ),
          ],
        },
        size,
      ),
  };
}

export function spectrumFigure({ description }: LoadedMap): Figure {
  const rows = description.spectrum!;
  return {
    title: 'Its spectrum',
    rows,
    draw: (size) =>
      chart(
        {
          ...spectrumAxes(rows, size),
          legend: [{ label: 'This map', symbol: 'dot', stroke: INK }],
          marks: [
            dot(
              rows.filter(({ density }) => density > 0),
              { x: 'wavenumber', y: 'density', fill: INK, r: 2 },
            ),
          ],
        },
        size,
      ),
  };
}

export function curveFigure({ lab }: Frame, { id, patch }: LoadedMap): Figure {
  const { value, stale } = lab.need({
    slot: 'own curve',
    inputs: id,
    async *run(backend) {
      yield await mapCurve(backend, patch, SWEEP);
    },
  });
  const rows = stale || !value ? [] : value;
  const x = 'roughness';
  const end = (sign: number) => (row: (typeof rows)[number]) =>
    2 * decibels(Math.max(1e-9, 10 ** ((row.powerDb ?? -Infinity) / 20) + sign * (row.standardError ?? 0)));
  const isSpeckle = (row: (typeof rows)[number]): boolean =>
    (row.powerDb ?? -Infinity) <= (row.noiseFloorDb ?? -Infinity);
  const above = rows.filter((row) => !isSpeckle(row));
  return {
    title: 'Its mirrored power',
    rows,
    draw: (size) =>
      chart(
        {
          x: ROUGHNESS_AXIS,
          y: { domain: [LOWEST_DB, 0], label: 'Power (dB)' },
          legend: [
            ...MODEL_KEYS,
            { label: 'This map', symbol: 'dot', stroke: COHERENT },
            { label: 'Only speckle', symbol: 'ring', stroke: MUTED },
            { label: 'Noise floor', symbol: 'shade', stroke: MUTED },
          ],
          clip: true,
          marks: [
            areaY(rows, {
              x,
              y1: LOWEST_DB,
              y2: (row) => row.noiseFloorDb ?? LOWEST_DB,
              fill: MUTED,
              fillOpacity: 0.16,
            }),
            HEIGHT_MODELS.map((model) =>
              line(linspace(0, LAST_CHARTED_ROUGHNESS, 141), {
                x: (at) => at,
                y: (at) => coherentDb(model, at),
                ...modelLine(model),
                strokeWidth: 2,
              }),
            ),
            ruleX(above, { x, y1: end(-1), y2: end(1), stroke: COHERENT }),
            dot(above, { x, y: 'powerDb', fill: COHERENT, r: 3.5, className: 'own-points' }),
            dot(rows.filter(isSpeckle), { x, y: 'powerDb', stroke: MUTED, r: 3 }),
          ],
        },
        size,
      ),
  };
}
