// What the receiver gets over simulated seas: along a line, in time, and as a distribution.
import { dot, line, ruleX, ruleY } from '@observablehq/plot';
import {
  clamp,
  decibels,
  decibelsOrNull,
  linspace,
  squaredMagnitude,
  type Complex,
} from '../../../base/numbers.ts';
import { formatLength } from '../../../base/units.ts';
import { chart, placeholder } from '../../../charts/chart.ts';
import type { Figure } from '../../../charts/figure.ts';
import { COHERENT, formatBrief, INCOHERENT, INK, modelLine, MUTED, unitFor } from '../../../charts/labels.ts';
import { traceOf } from '../../../charts/path-trace.ts';
import { horizonOf, type PathSweep } from '../../../physics/radio/fades.ts';
import { propagationOf, raysHold } from '../../../physics/radio/propagation.ts';
import { riceCdf, riceLevel } from '../../../physics/radio/rice.ts';
import { coherentInterval } from '../../../physics/scattering/ensemble.ts';
import { leastRange } from '../../../study/radio/coverage/plan.ts';
import type { State } from '../../state/state.ts';
import type { March } from './march.ts';
import { fieldsAt, powersOf, splitOf, type Receiver } from './reading.ts';

const FLOOR_DB = -200;
const LEVEL = { label: 'Level (dB)', tickFormat: (value: number): string => formatBrief(value) };

function dbOf(power: number): number {
  return Math.max(FLOOR_DB, decibels(power));
}

/** Whole decibels about these levels. */
function spanOf(levels: number[]): [low: number, high: number] {
  return [Math.floor(Math.min(...levels) - 0.5), Math.ceil(Math.max(...levels) + 0.5)];
}

/** The picture's row or column through the receiver, with two rays beside it. */
export function cutFigure(
  march: March,
  path: PathSweep['path'],
  { column, row }: Receiver,
  state: State,
): Figure {
  const { ranges, heights } = march.plans.ensemble.grid;
  const isRange = state.linkAxis === 'range';
  const places = isRange ? ranges : heights;
  const to = places.at(-1)!;
  const sweep: PathSweep = {
    path: { ...path, range: ranges[column], rxHeight: heights[row] },
    axis: isRange ? 'range' : 'rxHeight',
    from: Math.min(to / (isRange ? 10 : 100), places[isRange ? column : row]),
    to,
  };
  const measured = (march.seas.length >= Math.min(2, march.plans.ensemble.seas.count) ? places : []).flatMap(
    (at, n) => {
      const [range, height] = isRange ? [at, heights[row]] : [ranges[column], at];
      if (at < sweep.from || range < leastRange(march.plans.ensemble, height)) return [];
      const split = splitOf(
        fieldsAt(march.seas, isRange ? row * ranges.length + n : n * ranges.length + column),
      );
      const { low, high } = coherentInterval({ ...split, coherent: powersOf(split).coherent });
      const levels = {
        factorDb: split.coherent === null ? decibelsOrNull(split.total) : split.coherentDb,
        lowDb: dbOf(low),
        highDb: dbOf(high),
      };
      return { at, ...levels, incoherentDb: decibelsOrNull(split.incoherent ?? 0) };
    },
  );
  const [unit, metres] = unitFor(to);
  const x = ({ at }: { at: number }): number => at / metres;
  const rays = modelLine(state.linkModel);
  return {
    title: isRange
      ? `Along the path, ${formatLength(heights[row])} up`
      : `Up the mast, at ${formatLength(ranges[column])}`,
    rows: measured.map(({ at, ...levels }) => ({ [sweep.axis]: at, ...levels })),
    version: [march.plans.id, march.seas.length],
    draw(size) {
      // Two rays know no duct.
      const trace = (state.duct > 0 ? [] : traceOf(sweep, horizonOf(sweep))).map(
        ({ at, reflection, resolved }) => ({
          at,
          level:
            raysHold(reflection) && resolved
              ? (propagationOf(reflection, state.linkModel).factorDb ?? FLOOR_DB)
              : NaN,
        }),
      );
      const found = measured.filter(({ factorDb }) => factorDb !== null);
      const [low, high] = spanOf([-25, 6, ...found.map(({ factorDb }) => factorDb!)]);
      return chart(
        {
          x: {
            domain: [sweep.from / metres, to / metres],
            label: `${isRange ? 'Range' : 'Height'} (${unit})`,
          },
          y: { ...LEVEL, domain: [Math.max(low, -80), high], tickSpacing: 2.5 * size.fontSize },
          legend: [
            { label: 'Coherent', symbol: 'dot', stroke: COHERENT },
            { label: 'Incoherent', symbol: 'dot', stroke: INCOHERENT },
            ...(state.duct > 0 ? [] : [{ label: 'Two rays', symbol: 'line' as const, ...rays }]),
          ],
          marks: [
            ruleY([0], { stroke: MUTED }),
            ruleX([places[isRange ? column : row] / metres], { stroke: INK, strokeDasharray: '2 3' }),
            line(trace, { x, y: 'level', ...rays, strokeWidth: 1.3, clip: true, className: 'two-rays' }),
            dot(measured, { x, y: 'incoherentDb', r: 1.5, fill: INCOHERENT, clip: true }),
            ruleX(found, { x, y1: 'lowDb', y2: 'highDb', stroke: COHERENT, clip: true }),
            dot(found, {
              x,
              y: 'factorDb',
              r: 1.9,
              fill: COHERENT,
              clip: true,
              className: 'simulated-points',
            }),
          ],
        },
        size,
      );
    },
  };
}

/** `waiting` stands in its place until there is a trace. */
export function traceFigure(fields: Complex[], times: number[], waiting: string): Figure {
  const rows = fields.map((field, n) => ({ time: times[n], factorDb: dbOf(squaredMagnitude(field)) }));
  return {
    title: 'Fading, as one sea moves',
    rows,
    version: [rows.length, rows[0], waiting],
    draw: (size) =>
      rows.length < 2
        ? placeholder(waiting, size)
        : chart(
            {
              x: { domain: [times[0], times.at(-1)!], label: 'Time (s)' },
              y: { ...LEVEL, domain: spanOf(rows.map(({ factorDb }) => factorDb)) },
              marks: [
                line(rows, { x: 'time', y: 'factorDb', stroke: INK, strokeWidth: 1.4, className: 'fading' }),
              ],
            },
            size,
          ),
  };
}

const LEAST_SHARE = 1e-3;

/** On a logarithmic scale, since a planner's question is the rare deep fade. */
export function levelsFigure(fields: Complex[], waiting: string): Figure {
  const title = 'How often the level is lower';
  const levels = fields.map((field) => dbOf(squaredMagnitude(field))).toSorted((a, b) => a - b);
  // The share of the distribution that is expected under the nth lowest of a sample.
  const rows = levels.map((factorDb, n) => ({ factorDb, shareBelow: (n + 1) / (levels.length + 1) }));
  return {
    title,
    rows,
    version: [rows, waiting],
    draw(size) {
      if (rows.length < 2) return placeholder(waiting, size);
      const { coherent, incoherent } = powersOf(splitOf(fields));
      if (!(incoherent > 0)) return placeholder('The level is steady here', size);
      const domain = spanOf([...levels, dbOf(riceLevel(1 - LEAST_SHARE, coherent, incoherent))]);
      const fit = linspace(...domain, 80).map((level) => [
        level,
        clamp(riceCdf(10 ** (level / 20), coherent, incoherent), LEAST_SHARE / 100, 1),
      ]);
      return chart(
        {
          x: { ...LEVEL, domain },
          y: {
            type: 'log',
            domain: [LEAST_SHARE, 1],
            ticks: [1e-3, 1e-2, 0.1, 1],
            tickFormat: (share: number) => formatBrief(100 * share),
            label: 'Time (%)',
          },
          legend: [
            { label: 'Seas', symbol: 'dot', stroke: INK },
            { label: 'Rice fit', symbol: 'line', stroke: INCOHERENT },
          ],
          marks: [
            line(fit, { stroke: INCOHERENT, strokeWidth: 1.7, clip: true, className: 'rice-fit' }),
            dot(rows, { x: 'factorDb', y: 'shareBelow', r: 2.4, fill: INK, className: 'sea-levels' }),
          ],
        },
        size,
      );
    },
  };
}
