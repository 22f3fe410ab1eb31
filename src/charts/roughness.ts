// What the charts against roughness share.
import type { ScaleOptions } from '@observablehq/plot';
import { MEASUREMENTS } from '../physics/scattering/measurements.ts';
import { INK } from './labels.ts';

export const LAST_CHARTED_ROUGHNESS = 7;
export const LOWEST_DB = -50;
const TICKS = ['0', 'π/2', 'π', '3π/2', '2π'];
export const ROUGHNESS_AXIS: ScaleOptions = {
  domain: [0, LAST_CHARTED_ROUGHNESS],
  label: 'Roughness √g',
  ticks: TICKS.map((_, n) => (n * Math.PI) / 2),
  tickFormat: (_, n) => TICKS[n],
};
export const SOURCES = [...new Set(MEASUREMENTS.map(({ source }) => source))].map((source, n) => ({
  label: ['Measured at sea', 'Measured in a tank'][n],
  symbol: (['square', 'triangle'] as const)[n],
  stroke: INK,
  points: MEASUREMENTS.filter((point) => point.source === source),
}));
