// Coherent reflection against roughness: the report's Fig 4 to 6.
import { areaY, dot, line, ruleX } from '@observablehq/plot';
import { coherentInterval } from '../../physics/ensemble.ts';
import { coherentDb, HEIGHT_MODELS } from '../../physics/height-models.ts';
import { MEASUREMENTS } from '../../physics/measurements.ts';
import { decibels, linspace } from '../../physics/numbers.ts';
import { chart } from '../chart.ts';
import { ensembleJob, mirrorJob } from '../jobs.ts';
import { COHERENT, INK, MODEL_LINES, MODEL_NAMES, MUTED } from '../labels.ts';
import { mirrorRoughness, surfaceOptions } from '../study-options.ts';
import type { View } from '../view.ts';

const LARGEST = 7;
const LOWEST_DB = -50;
const SWEEP = linspace(Math.PI / 8, 2 * Math.PI, 16);

export const reflectionView: View = ({ state, lab }) => {
  const sweep = lab.need(
    ensembleJob('sweep', { ...surfaceOptions(state), patches: state.patches, roughness: SWEEP }),
  );
  const current = lab.need(mirrorJob(state)).value?.rows ?? [];
  const rows = sweep.value?.rows ?? [];
  const measured = rows.filter((row) => row.coherentDb !== null);
  const sources = [...new Set(MEASUREMENTS.map(({ source }) => source))];
  const symbols = ['square', 'triangle'] as const;
  return {
    heading: 'The mirror outlives the textbook',
    notice:
      'Normal heights lose their mirror reflection by √g = π. Exponential heights keep it, as the measurements do.',
    figures: [
      [
        {
          title: 'Coherent power against roughness',
          rows,
          draw: (size) =>
            chart(
              {
                x: { domain: [0, LARGEST], label: 'Roughness √g' },
                y: { domain: [LOWEST_DB, 0], label: 'Coherent power (dB)' },
                clip: true,
                legend: [
                  ...HEIGHT_MODELS.map((model) => ({
                    label: MODEL_NAMES[model],
                    symbol: 'line' as const,
                    ...MODEL_LINES[model],
                  })),
                  { label: 'Simulated', symbol: 'dot', stroke: COHERENT },
                  { label: 'Noise floor', symbol: 'shade', stroke: MUTED },
                  ...sources.map((label, n) => ({ label, symbol: symbols[n], stroke: INK })),
                ],
                marks: [
                  areaY(rows, {
                    x: 'roughness',
                    y1: LOWEST_DB,
                    y2: (row) => decibels(row.noiseFloor ?? 0),
                    fill: MUTED,
                    fillOpacity: 0.2,
                  }),
                  ruleX([mirrorRoughness(state)], { stroke: COHERENT, strokeOpacity: 0.5 }),
                  HEIGHT_MODELS.map((model) =>
                    line(linspace(0, LARGEST, 141), {
                      x: (x) => x,
                      y: (x) => coherentDb(model, x),
                      ...MODEL_LINES[model],
                      strokeWidth: 2,
                    }),
                  ),
                  ruleX(measured, {
                    x: 'roughness',
                    y1: (row) => decibels(coherentInterval(row).low),
                    y2: (row) => decibels(coherentInterval(row).high),
                    stroke: COHERENT,
                  }),
                  dot(measured, { x: 'roughness', y: 'coherentDb', fill: COHERENT, r: 3.5 }),
                  dot(current, { x: 'roughness', y: 'coherentDb', stroke: COHERENT, r: 8 }),
                  sources.map((source, n) =>
                    dot(
                      MEASUREMENTS.filter((point) => point.source === source),
                      { x: 'roughness', y: 'powerDb', stroke: INK, symbol: symbols[n], r: 4.5 },
                    ),
                  ),
                ],
              },
              size,
            ),
        },
      ],
    ],
  };
};
