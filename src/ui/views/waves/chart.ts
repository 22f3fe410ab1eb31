// The mirror beam's power as patches add up.
import { areaY, line, ruleY } from '@observablehq/plot';
import { decibels, decibelsOrNull } from '../../../base/numbers.ts';
import type { Figure } from '../../../charts/figure.ts';
import { COHERENT, INK, MUTED } from '../../../charts/labels.ts';
import { coherentInterval } from '../../../physics/scattering/ensemble.ts';
import { chartFigure, estimateMarks, FLOOR_KEY } from '../marks.ts';
import type { Reading } from './jobs.ts';

const LOWEST_DB = -60;
/** The two series stand this factor to each side of their count, so that neither hides the other. */
const DODGE = 1.045;
const THEORY_LINE = { stroke: MUTED, strokeDasharray: '5 4' };

/** `theoryDb` is what Kirchhoff's sum tends to. */
export function emergenceFigure(
  exact: Reading[],
  kirchhoff: Reading[],
  theoryDb: number,
  patches: number,
): Figure {
  const title = 'Power in the mirror beam, as patches add up';
  const series = [
    { label: 'Exact', readings: exact, stroke: COHERENT, symbol: 'dot' as const, shift: DODGE },
    { label: 'Kirchhoff', readings: kirchhoff, stroke: INK, symbol: 'ring' as const, shift: 1 / DODGE },
  ];
  const rows = series.flatMap(({ label, readings }) =>
    readings.map((reading) => ({
      series: label,
      patches: reading.patches,
      powerDb: reading.coherentDb,
      amplitudeError: reading.standardError,
      noiseFloorDb: decibelsOrNull(reading.noiseFloor ?? 0),
    })),
  );
  if (rows.length === 0) return chartFigure(title, rows, () => 'Solving…');

  const levels = rows.map((row) => row.powerDb ?? row.noiseFloorDb ?? 0);
  // Theory can lie far under anything measured, and must not squeeze the points.
  levels.push(
    Math.max(theoryDb, Math.min(...levels) - 25),
    decibelsOrNull(exact.at(-1)?.noiseFloor ?? 0) ?? 0,
  );
  const low = Math.max(LOWEST_DB, 5 * Math.floor(Math.min(...levels, -1) / 5 - 1));
  const dbOf = (power: number | null): number => Math.max(low, decibels(Math.max(power ?? 0, 1e-30)));
  const floorDb = (reading: Reading): number => dbOf(reading.noiseFloor);
  const floor = { x: 'patches', clip: true };
  const marks = series.map(({ label, readings, stroke, symbol, shift }) => {
    const measured = readings.filter(({ coherentDb }) => coherentDb !== null && coherentDb >= low);
    const x = (reading: Reading): number => reading.patches * shift;
    const end = (side: 'low' | 'high') => (reading: Reading) => dbOf(coherentInterval(reading)[side]);
    const look = symbol === 'dot' ? { fill: stroke } : { stroke, fill: 'var(--card)' };
    const style = { r: 3.8, className: `${label.toLowerCase()}-points`, ...look };
    return estimateMarks(measured, { x, y: 'coherentDb', low: end('low'), high: end('high') }, stroke, style);
  });
  const powers = Array.from({ length: Math.log2(patches) }, (_, n) => 2 ** (n + 1));
  const ticks = powers.filter((_, n) => n % Math.ceil(powers.length / 8) === 0);
  return chartFigure(title, rows, () => ({
    x: { type: 'log', base: 2, domain: [1.7, 1.15 * patches], ticks, tickFormat: String, label: 'Patches' },
    y: { domain: [low, 1], label: 'Coherent power (dB)' },
    legend: [...series, { label: 'Its theory', symbol: 'line', ...THEORY_LINE }, FLOOR_KEY],
    marks: [
      series.map(({ readings }) =>
        areaY(readings, { ...floor, y1: low, y2: floorDb, fill: MUTED, fillOpacity: 0.1 }),
      ),
      series.map(({ readings, stroke }) =>
        line(readings, { ...floor, y: floorDb, stroke, strokeWidth: 1, strokeOpacity: 0.35 }),
      ),
      ruleY(theoryDb >= low ? [theoryDb] : [], THEORY_LINE),
      marks.toReversed(),
    ],
  }));
}
