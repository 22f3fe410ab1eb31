// What a simulation will do, and the sums that it keeps.
import type { GeneratedPatches } from '../../backend/patches.ts';
import { InputError } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import type { Resolved } from '../../parameters/report.ts';
import {
  GEOMETRY_PARAMETERS,
  HEIGHT_PARAMETERS,
  readParameters,
  SURFACE_PARAMETERS,
  WAVE_PARAMETERS,
  type Options,
} from '../../parameters/schema.ts';
import { addSums } from '../../physics/math/jackknife.ts';
import { poolFields, type FieldSums } from '../../physics/scattering/ensemble.ts';
import { roughnessOf, type Geometry } from '../../physics/scattering/geometry.ts';
import { TABLE_ROUGHNESSES } from '../../physics/scattering/measurements.ts';
import { Hemisphere } from '../hemisphere/hemisphere.ts';
import type { ShadowCounts } from '../methods/shadows.ts';
import { setUpView, specularOf, type ViewSetup } from '../setup/stations.ts';
import { setUpSurface, type SurfaceSetup } from '../setup/surface.ts';

export const SIMULATE_PARAMETERS = [
  ...WAVE_PARAMETERS,
  ...GEOMETRY_PARAMETERS,
  ...HEIGHT_PARAMETERS,
  ...SURFACE_PARAMETERS,
  'patches',
  'firstPatch',
  'hemisphere',
  'shadowing',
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
  hemisphere?: Hemisphere;
  shadowing: boolean;
  parameters: ViewSetup['parameters'] &
    SurfaceSetup['parameters'] &
    Resolved<'patches' | 'firstPatch' | 'hemisphere' | 'shadowing'>;
}

/** What has been added up so far. Sums of separate runs pool into those of one long run. */
export interface SimulationSums {
  patches: number;
  /** Σh to Σh⁴ over every facet, in units of σ. */
  heights: number[];
  rows: FieldSums[];
  /** For each row, with the `shadowing` option. */
  shadows?: ShadowCounts[];
  /** In the near field, the flat patch's |ρ| in each direction. */
  flat?: number[];
}

export function planSimulation(options: SimulateOptions): SimulationPlan {
  const parameters = readParameters(options, SIMULATE_PARAMETERS);
  const surface = setUpSurface(parameters, specularOf(parameters), TABLE_ROUGHNESSES);
  const view = setUpView(parameters, surface.levels.length);
  const { patches = 64, firstPatch = 0, hemisphere = false, shadowing = false } = parameters;
  if (hemisphere && surface.levels.length * surface.grid.nx * surface.grid.ny > LIMITS.hemisphereBins) {
    throw new InputError(
      '--hemisphere holds at most four roughnesses at 4096², or 256 at 512². List fewer, or use a smaller --size.',
    );
  }
  if (firstPatch + patches - 1 > LIMITS.lastPatch) {
    throw new InputError(
      `--first-patch and --patches go past the last patch, ${LIMITS.lastPatch}. Lower one.`,
    );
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
    hemisphere: hemisphere ? new Hemisphere(view, surface.grid) : undefined,
    shadowing,
    parameters: { ...view.parameters, ...surface.parameters, patches, firstPatch, hemisphere, shadowing },
  };
}

export function poolSums(a: SimulationSums, b: SimulationSums): SimulationSums {
  return {
    patches: a.patches + b.patches,
    heights: addSums(a.heights, b.heights),
    rows: a.rows.map((row, index) => poolFields(row, b.rows[index])),
    shadows: a.shadows?.map((counts, row) =>
      counts.map((count, mask) => count + (b.shadows?.[row][mask] ?? 0)),
    ),
    flat: a.flat,
  };
}
