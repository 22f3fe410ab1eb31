// What the marched seas say at a place, along a line, and over the whole picture.
import {
  clamp,
  complexAt,
  decibels,
  minus,
  plus,
  real,
  squaredMagnitude,
  type Complex,
} from '../../../base/numbers.ts';
import { memoized } from '../../../base/objects.ts';
import { riceLevel } from '../../../physics/radio/rice.ts';
import { powerSplit, type PowerSplit } from '../../../physics/scattering/ensemble.ts';
import type { CoveragePlan } from '../../../study/radio/coverage/plan.ts';
import type { SeaField } from '../../../study/radio/coverage/run.ts';
import type { State } from '../../state/state.ts';

export type Grid = CoveragePlan['grid'];
export type Shown = Exclude<State['linkShow'], 'rays'>;

export interface Receiver {
  range: number;
  height: number;
  /** The nearest node of the grid. Phases turn too fast between nodes for a field to be interpolated. */
  column: number;
  row: number;
  /** At the path's own receiver the march reads the field exactly. */
  isOwn: boolean;
}

function nearest(values: number[], wanted: number): number {
  const gaps = values.map((value) => Math.abs(value - wanted));
  return gaps.indexOf(Math.min(...gaps));
}

/** The picture runs from the transmitter and the mean surface to the grid's ends. */
export function receiverOf({ ranges, heights }: Grid, { linkPoint, linkRange, rxHeight }: State): Receiver {
  const [range, height] = linkPoint
    ? [linkPoint[0] * ranges.at(-1)!, linkPoint[1] * heights.at(-1)!]
    : [linkRange, rxHeight];
  const column = nearest(ranges, range);
  const firstAbove = heights.findIndex((own) => own > 0);
  const row = Math.max(nearest(heights, height), firstAbove);
  const place = linkPoint ? { range: ranges[column], height: heights[row] } : { range, height };
  return { column, row, isOwn: !linkPoint, ...place };
}

export function fieldsAt(seas: SeaField[], node: number): Complex[] {
  return seas.map(({ map }) => complexAt(map, node));
}

export function receivedBy(seas: SeaField[], { ranges }: Grid, { column, row, isOwn }: Receiver): Complex[] {
  return isOwn ? seas.map(({ points }) => points[0]) : fieldsAt(seas, row * ranges.length + column);
}

export function splitOf(fields: Complex[]): PowerSplit {
  const count = fields.length;
  const sum = fields.reduce(plus, real(0));
  const mean = { re: sum.re / count, im: sum.im / count };
  const squaredDeviation = fields.reduce((total, field) => total + squaredMagnitude(minus(field, mean)), 0);
  return powerSplit({ count, sum, squaredDeviation });
}

/** Rice's level is slow to find, and as a share of the total it depends on K alone. */
const keptShareDb = memoized((kDb: number) => {
  const k = 10 ** (kDb / 10);
  return decibels(riceLevel(0.99, k / (k + 1), 1 / (k + 1)));
}, Infinity);

/** Between whole decibels of K. */
function keptDb(coherent: number, incoherent: number): number {
  if (!(incoherent > 0)) return decibels(coherent);
  const kDb = clamp(decibels(coherent / incoherent), -20, 70);
  const [low, high] = [Math.floor(kDb), Math.ceil(kDb)].map(keptShareDb);
  return decibels(coherent + incoherent) + low + (high - low) * (kDb - Math.floor(kDb));
}

/** One sea cannot be split, so it stands whole for the coherent part. */
export function powersOf(split: PowerSplit): Record<'coherent' | 'incoherent', number> {
  const { coherent, incoherent, mean } = split;
  return { coherent: Math.max(0, coherent ?? squaredMagnitude(mean)), incoherent: incoherent ?? 0 };
}

function levelDb(split: PowerSplit, shown: Shown): number {
  const powers = powersOf(split);
  return shown === 'kept' ? keptDb(powers.coherent, powers.incoherent) : decibels(powers[shown]);
}

export function levelMap(seas: SeaField[], shown: Shown): Float64Array {
  return Float64Array.from({ length: seas[0].map.length / 2 }, (_, node) =>
    levelDb(splitOf(fieldsAt(seas, node)), shown),
  );
}
