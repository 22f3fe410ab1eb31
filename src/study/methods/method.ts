// A scattering method turns patches into ρ, and brings its own theory and warnings.
import type { Backend, OnAdvance } from '../../backend/backend.ts';
import type { PatchSums } from '../../backend/operations.ts';
import type { Patches } from '../../backend/patches.ts';
import type { Warning } from '../../base/diagnostics.ts';
import type { Complex } from '../../base/numbers.ts';
import type { Grid } from '../../physics/math/grid.ts';
import type { Geometry, SumFactor } from '../../physics/scattering/geometry.ts';
import type { Stations } from '../setup/stations.ts';
import type { SurfaceSetup } from '../setup/surface.ts';
import type { Conditions } from '../validity/checks.ts';
import type { Reading } from '../validity/edges.ts';

export interface Receiver {
  geometry: Geometry;
  /** The metres in one unit of the patch's heights. At 0 the patch is flat. */
  heightUnit: number;
}

export interface PatchResult extends Omit<PatchSums, 'phasors'> {
  /** At each receiver (Eq 1). */
  rho: Complex[];
}

export interface PlannedRow {
  geometry: Geometry;
  rmsHeight: number;
  /** vz·σ in this row's own direction. */
  roughness: number;
}

/** What theory needs to know of a simulation. */
export interface Problem {
  stations: Stations;
  surface: SurfaceSetup;
  rows: PlannedRow[];
}

export interface Prediction {
  /** χ times the flat patch's field (Eq 5). */
  amplitude: number;
  coherent: number;
  coherentDb: number | null;
  /** Null in the near field, where the formula does not hold. */
  incoherent: number | null;
}

/** The receivers of one patch. Every patch to be measured has the grid and the voids of `sample`. */
export interface Reception {
  stations: Stations;
  grid: Grid;
  sample: Patches;
  receivers: Receiver[];
}

export type Measure = (patches: Patches, onAdvance?: OnAdvance) => Promise<PatchResult[]>;

export interface Method {
  /** Does what all patches share, and gives the function that measures each batch of them. */
  prepare(backend: Backend, reception: Reception): Promise<Measure>;
  /** For the hemisphere, which pools the phase sum S. */
  factor: SumFactor;
  /** Theory for each row. In the near field, `flat` is the flat patch's |ρ| in each direction. */
  predict(problem: Problem, flat?: number[]): Prediction[];
  /** `readings` are the results, where there are any yet. */
  warnings(conditions: Conditions, readings?: Reading[]): Warning[];
}
