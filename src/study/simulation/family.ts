// The patches of one recipe under one beam, and the rows that are measured on them.
import type { GeneratedPatches } from '../../backend/patches.ts';
import { indexGroups } from '../../base/objects.ts';
import { isExact } from '../../parameters/groups/material.ts';
import { roughnessOf } from '../../physics/scattering/geometry.ts';
import type { PlannedRow, Prediction } from '../measure/prediction.ts';
import type { Reception } from '../methods/method.ts';
import { METHODS } from '../methods/methods.ts';
import type { Observation, Probe } from '../setup/observations.ts';
import type { Level } from '../setup/roughness.ts';
import type { Stations } from '../setup/stations.ts';
import type { SurfaceSetup } from '../setup/surface-setup.ts';
import type { Hills } from '../validity/hills.ts';
import type { Situation } from '../validity/situation.ts';

export interface Site {
  stations: Stations;
  surface: SurfaceSetup;
  /** Worked out once, when first needed. */
  hills: () => Hills;
}

/** A list of seas needs more than one, and so may `auto`. */
export interface Family extends Site {
  patches: GeneratedPatches;
  rows: PlannedRow[];
  /** Each row's place among all those of the run. */
  places: number[];
  /** The theory for each row, worked out once. In the near field, `flat` is the flat patch's |ρ| in each direction. */
  predict: (flat?: number[]) => Prediction[];
}

/** Where patches come from, and how they are lit. */
export type Source = Pick<Family, 'stations' | 'surface' | 'patches'>;

export function receptionOf({ stations, surface, patches }: Source, probes: Probe[]): Reception {
  return { stations, grid: surface.grid, sample: patches, probes };
}

export function rowAt(level: Level, observation: Observation, { specular }: Stations): PlannedRow {
  const roughness = level.roughness * (roughnessOf(observation.geometry, 1) / roughnessOf(specular, 1));
  return { ...observation, level, heightUnit: level.rmsHeight, roughness };
}

export function situationAt({ stations, surface, hills }: Site, row: PlannedRow): Situation {
  const { geometry, boundary, heightUnit } = row;
  return { geometry, boundary, stations, hills: hills(), rmsHeight: heightUnit, grid: surface.grid };
}

/** The families' values for their own rows, in the order of the run's. A row that is in no family has `missing`. */
export function inRowOrder<Value>(
  { families, rows }: { families: Family[]; rows: unknown[] },
  valuesOf: (family: Family, n: number) => Value[],
  missing: Value,
): Value[] {
  const values = rows.map(() => missing);
  families.forEach((family, n) =>
    valuesOf(family, n).forEach((value, own) => (values[family.places[own]] = value)),
  );
  return values;
}

/** `owns` are places among the family's own rows. */
export function someRowsOf(family: Family, owns: number[]): Family {
  const some = <Value>(values: Value[]): Value[] => owns.map((own) => values[own]);
  const { rows, places, predict } = family;
  return { ...family, rows: some(rows), places: some(places), predict: (flat) => some(predict(flat)) };
}

/** The parts that can be finished one after another at no extra cost: the sum, and each wave and height that is solved. */
export function partsOf(family: Family): Family[] {
  return indexGroups(family.rows, ({ method, geometry, heightUnit }) =>
    isExact(method) ? [geometry.wavelength, geometry.grazing, heightUnit].join() : 'sum',
  ).map((owns) => someRowsOf(family, owns));
}

/** Of one patch, in the unit of a method's cost. Rows that differ only in their receiver share a solve. */
export function workOf(family: Family): number {
  const solves = indexGroups(family.rows, ({ method, geometry, boundary, heightUnit }) =>
    isExact(method)
      ? JSON.stringify([method, geometry.wavelength, geometry.grazing, boundary, heightUnit])
      : 'sum',
  );
  const costOf = (row: PlannedRow): number => METHODS[row.method].cost(situationAt(family, row));
  return solves.reduce((sum, [first]) => sum + costOf(family.rows[first]), 0);
}
