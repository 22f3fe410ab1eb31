// A measured map against the three models.
import { dot } from '@observablehq/plot';
import { decibels } from '../../../base/numbers.ts';
import { modelKey } from '../../../charts/chart.ts';
import type { Figure } from '../../../charts/figure.ts';
import { COHERENT, INK, modelLine, MUTED } from '../../../charts/labels.ts';
import { LAST_CHARTED_ROUGHNESS, LOWEST_DB, ROUGHNESS_AXIS } from '../../../charts/roughness.ts';
import { coherentDb, HEIGHT_MODELS } from '../../../physics/surface/height-models.ts';
import { isSpeckle, mapCurve } from '../../../study/map/map-curve.ts';
import type { Frame } from '../../shell/frame.ts';
import type { Job } from '../../work/lab.ts';
import { barMarks, curveMark, densityRows, modelCurve } from '../histograms.ts';
import { chartFigure, estimateMarks, FLOOR_KEY, floorMark, theoryMarks } from '../marks.ts';
import { spectrumAxes } from '../spectrum/axes.ts';
import type { LoadedMap } from './own-map.ts';

const REACH = 4;
const BINS = { from: -REACH, to: REACH, count: 41 };
/** It takes in the four roughnesses that `analyze` prints. */
const STEP = Math.PI / 12;
const SWEEP = Array.from({ length: LAST_CHARTED_ROUGHNESS / STEP }, (_, n) => (n + 1) * STEP);
const MODEL_KEYS = HEIGHT_MODELS.map(modelKey);

/** Empty until this map's own result has come. */
function measured<Row>({ lab }: Frame, slot: string, map: LoadedMap, run: Job<Row[]>['run']): Row[] {
  const { value, stale } = lab.need({ slot, inputs: map.id, run });
  return (!stale && value) || [];
}

export function histogramFigure(frame: Frame, map: LoadedMap): Figure {
  const { nx, ny, voids } = map.description.grid;
  const counts = measured(frame, 'own histogram', map, async (backend) => [
    ...(await backend.run('histogram', map.patch, { field: 'height', bins: BINS })),
  ]);
  const width = (2 * REACH) / BINS.count;
  const points = counts.map((count, n) => ({
    at: (n + 0.5) * width - REACH,
    value: count / (width * (nx * ny - voids)),
  }));
  return chartFigure('Its heights', densityRows('Measured', 'heightOverRms', points), () => ({
    x: { domain: [-REACH, REACH], label: 'Height h/σ' },
    y: { domain: [0, Math.max(0.9, ...points.map((point) => 1.05 * point.value))], label: 'Density' },
    clip: true,
    legend: [...MODEL_KEYS, { label: 'This map', symbol: 'shade', stroke: MUTED }],
    marks: [
      barMarks(points),
      HEIGHT_MODELS.map((model) => curveMark(modelCurve([model, REACH]), modelLine(model))),
    ],
  }));
}

export function spectrumFigure({ description }: LoadedMap): Figure {
  const rows = description.spectrum!;
  const shown = rows.filter(({ density }) => density > 0);
  return chartFigure('Its spectrum', rows, (size) => ({
    ...spectrumAxes(rows, size),
    legend: [{ label: 'This map', symbol: 'dot', stroke: INK }],
    marks: [dot(shown, { x: 'wavenumber', y: 'density', fill: INK, r: 2 })],
  }));
}

export function curveFigure(frame: Frame, map: LoadedMap): Figure {
  const rows = measured(frame, 'own curve', map, (backend) => mapCurve(backend, map.patch, SWEEP));
  const end = (sign: number) => (row: (typeof rows)[number]) =>
    2 * decibels(Math.max(1e-9, 10 ** ((row.powerDb ?? -Infinity) / 20) + sign * (row.standardError ?? 0)));
  const above = rows.filter((row) => row.powerDb !== null && !isSpeckle(row));
  const speckle = rows.filter(isSpeckle);
  const place = { x: 'roughness', y: 'powerDb' };
  return chartFigure('Its mirrored power', rows, () => ({
    x: ROUGHNESS_AXIS,
    y: { domain: [LOWEST_DB, 0], label: 'Power (dB)' },
    legend: [
      ...MODEL_KEYS,
      { label: 'This map', symbol: 'dot', stroke: COHERENT },
      { label: 'Only speckle', symbol: 'ring', stroke: MUTED },
      FLOOR_KEY,
    ],
    clip: true,
    marks: [
      floorMark(rows, place.x, LOWEST_DB, (row) => row.noiseFloorDb ?? LOWEST_DB),
      theoryMarks(HEIGHT_MODELS, coherentDb),
      estimateMarks(above, { ...place, low: end(-1), high: end(1) }, COHERENT, {
        r: 3.5,
        className: 'own-points',
      }),
      dot(speckle, { ...place, stroke: MUTED, r: 3 }),
    ],
  }));
}
