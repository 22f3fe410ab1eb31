// A scattering method is a factor on what a solver measures of each patch, with its own warnings.
import type { OnAdvance } from '../../backend/backend.ts';
import type { PatchSums } from '../../backend/operations.ts';
import type { Patches } from '../../backend/patches.ts';
import type { Warning } from '../../base/diagnostics.ts';
import { product, type Complex } from '../../base/numbers.ts';
import type { Grid } from '../../physics/math/grid.ts';
import type { SumFactor } from '../../physics/scattering/factors.ts';
import type { Geometry } from '../../physics/scattering/geometry.ts';
import type { Observation } from '../setup/observations.ts';
import type { Stations } from '../setup/stations.ts';
import type { Conditions } from '../validity/checks.ts';
import type { Reading } from '../validity/edges.ts';
import type { AirField } from '../waves/air.ts';
import type { Quality, Solution } from '../waves/solver.ts';

export interface Receiver {
  geometry: Geometry;
  /** The metres in one unit of the patch's heights. At 0 the patch is flat. */
  heightUnit: number;
}

/** One ρ that is wanted of each patch. */
export type Probe = Receiver & Observation;

export interface PatchResult extends Omit<PatchSums, 'phasors'> {
  /** What the probes' ρ are multiples of, real then imaginary. Methods and channels that differ only by a factor share one. */
  signals: Float64Array;
  /** For each probe, where some are exact. Only the full wave has one. */
  qualities?: (Quality | null)[];
  /** Of the first probe, with `waveField`. */
  air?: AirField;
  /** Of the first probe, if it is the full wave's. */
  current?: Solution['current'];
}

/** The probes of one patch. Every patch to be measured has the grid and the voids of `sample`. */
export interface Reception {
  stations: Stations;
  grid: Grid;
  sample: Patches;
  probes: Probe[];
  waveField?: boolean;
}

export interface Meter {
  /** For each probe, the index of its signal and the factor that makes ρ of it (Eq 1). */
  taps: { signal: number; factor: Complex }[];
  /** The patches to measure at a time, where the back end's own batch would be too many. */
  batchSize?: number;
  measure(patches: Patches, onAdvance?: OnAdvance): Promise<PatchResult[]>;
}

export interface Method {
  factor: SumFactor;
  /** `readings` are the results, where there are any yet. */
  warnings(conditions: Conditions, readings: Reading[]): Warning[];
}

export function rhosOf({ taps }: Meter, { signals }: PatchResult): Complex[] {
  return taps.map(({ signal, factor }) =>
    product({ re: signals[2 * signal], im: signals[2 * signal + 1] }, factor),
  );
}
