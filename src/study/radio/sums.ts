// A marched path's seas, as its result holds them for `merge`.
import { complexAt, type Complex } from '../../base/numbers.ts';
import type { LinkPlan } from './choose.ts';
import type { Marched } from './coverage/coverage.ts';

/** Of seas times rows. More would make the result too large to print or to read back. */
export const MOST_SAVED_FIELDS: number = 2 ** 20;

/** Rice's law is tested on the seas' own levels, so these are whole fields. Each is real then imaginary. */
export interface PathSums {
  /** The places of the rows that were marched. */
  rows: number[];
  /** Of each sea, the field in those rows. */
  seas: number[][];
  trace: number[];
  /** So that merging needs no file. */
  terrain?: { spacing: number; heights: number[] };
}

function flattened(fields: Complex[]): number[] {
  return fields.flatMap(({ re, im }) => [re, im]);
}

export function fieldsIn(values: number[]): Complex[] {
  return Array.from({ length: values.length / 2 }, (_, n) => complexAt(values, n));
}

export function marchedRows({ request, march }: LinkPlan): number[] {
  const places = new Map(request.points.map((point, n) => [point, n]));
  return march?.points.map((point) => places.get(point)!) ?? [];
}

export function pathSums(plan: LinkPlan, { seas, trace }: Marched): PathSums | undefined {
  const { terrain } = plan.request;
  if (!plan.march?.seaAt || seas.length * seas[0].length > MOST_SAVED_FIELDS) return undefined;
  return {
    rows: marchedRows(plan),
    seas: seas.map(flattened),
    trace: flattened(trace),
    ...(terrain && { terrain: { spacing: terrain.dx, heights: [...terrain.heights] } }),
  };
}
