// The main job: generate patches, sum their phase terms, and split the power.
import type { Backend, GeneratedPatches } from '../physics/backend.ts';
import { InputError } from '../physics/diagnostics.ts';
import { NO_FIELD, oneField, poolFields, type FieldSums } from '../physics/ensemble.ts';
import { roughnessOf, type Geometry } from '../physics/geometry.ts';
import { TABLE_ROUGHNESSES } from '../physics/measurements.ts';
import {
  GEOMETRY_PARAMETERS,
  HEIGHT_PARAMETERS,
  LAST_PATCH,
  readParameters,
  SURFACE_PARAMETERS,
  WAVE_PARAMETERS,
  type Options,
} from '../physics/parameters.ts';
import { overlapped, splitIntoBatches } from './batches.ts';
import { Receivers } from './receivers.ts';
import type { ResolvedParameters } from './report.ts';
import { setUpSurface, type SurfaceSetup } from './surface-setup.ts';
import { setUpView, specularOf, type ViewSetup } from './view-setup.ts';

export const SIMULATE_PARAMETERS = [
  ...WAVE_PARAMETERS,
  ...GEOMETRY_PARAMETERS,
  ...HEIGHT_PARAMETERS,
  ...SURFACE_PARAMETERS,
  'patches',
  'firstPatch',
] as const;
export type SimulateOptions = Options<(typeof SIMULATE_PARAMETERS)[number]>;

export interface PlannedRow {
  geometry: Geometry;
  rmsHeight: number;
  /** vz·σ in this row's own direction. */
  roughness: number;
}

export interface SimulationPlan {
  view: ViewSetup;
  surface: SurfaceSetup;
  patches: GeneratedPatches;
  rows: PlannedRow[];
  parameters: ResolvedParameters;
}

/** What has been added up so far. Sums of separate runs pool into those of one long run. */
export interface SimulationSums {
  patches: number;
  /** Σh to Σh⁴ over every facet, in units of σ. */
  heights: number[];
  rows: FieldSums[];
}

export function planSimulation(options: SimulateOptions): SimulationPlan {
  const parameters = readParameters(options, SIMULATE_PARAMETERS);
  const surface = setUpSurface(parameters, specularOf(parameters), TABLE_ROUGHNESSES);
  const view = setUpView(parameters, surface.levels.length);
  const { patches = 64, firstPatch = 0 } = parameters;
  if (firstPatch + patches - 1 > LAST_PATCH) {
    throw new InputError(`--first-patch and --patches go past the last patch, ${LAST_PATCH}. Lower one.`);
  }
  return {
    view,
    surface,
    patches: { recipe: surface.recipe, first: firstPatch, count: patches },
    rows: surface.levels.flatMap(({ roughness, rmsHeight }) =>
      view.directions.map((geometry) => ({
        geometry,
        rmsHeight,
        roughness: roughness * (roughnessOf(geometry, 1) / roughnessOf(view.specular, 1)),
      })),
    ),
    parameters: { ...view.parameters, ...surface.parameters, patches, firstPatch },
  };
}

export function poolSums(a: SimulationSums, b: SimulationSums): SimulationSums {
  return {
    patches: a.patches + b.patches,
    heights: a.heights.map((sum, power) => sum + b.heights[power]),
    rows: a.rows.map((row, index) => poolFields(row, b.rows[index])),
  };
}

/** Yields the running sums after each batch. Stop iterating to stop the run. */
export async function* runSimulation(backend: Backend, plan: SimulationPlan): AsyncGenerator<SimulationSums> {
  const rows = plan.rows.map(({ geometry, rmsHeight }) => ({ geometry, heightUnit: rmsHeight }));
  const receivers = new Receivers(plan.view, plan.surface.grid, rows);
  const batches = splitIntoBatches(backend, plan.patches, rows.length);
  let sums: SimulationSums = { patches: 0, heights: [0, 0, 0, 0], rows: rows.map(() => NO_FIELD) };
  for await (const batch of overlapped(batches, (patches) => receivers.measure(backend, patches))) {
    for (const { moments, rho } of batch) {
      sums = poolSums(sums, { patches: 1, heights: moments, rows: rho.map(oneField) });
    }
    yield sums;
  }
}
