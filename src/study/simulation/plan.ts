// What a simulation will do, and the sums that it keeps.
import type { GeneratedPatches } from '../../backend/patches.ts';
import { InputError } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { memoized } from '../../base/objects.ts';
import { ENSEMBLE, EXTRAS } from '../../parameters/groups/surface.ts';
import { namesOf, readParameters, withDefaults, type Filled } from '../../parameters/schema.ts';
import { SIMULATE_PARAMETERS, type SimulateOptions } from '../../parameters/studies.ts';
import { addSums } from '../../physics/math/jackknife.ts';
import { poolRhos, type RhoSums } from '../../physics/scattering/ensemble.ts';
import { roughnessOf } from '../../physics/scattering/geometry.ts';
import { TABLE_ROUGHNESSES } from '../../physics/scattering/measurements.ts';
import { Hemisphere } from '../hemisphere/hemisphere.ts';
import { KIRCHHOFF } from '../methods/kirchhoff.ts';
import type { Method, Prediction, Problem } from '../methods/method.ts';
import type { ShadowCounts } from '../methods/shadows.ts';
import { setUpStations, specularOf, type Stations } from '../setup/stations.ts';
import { setUpSurface, type SurfaceSetup } from '../setup/surface.ts';

export interface SimulationPlan extends Problem {
  method: Method;
  /** The method's theory for each row, worked out once. */
  predict: (flat?: number[]) => Prediction[];
  patches: GeneratedPatches;
  hemisphere?: Hemisphere;
  shadowing: boolean;
  parameters: Stations['parameters'] &
    SurfaceSetup['parameters'] &
    Filled<keyof typeof ENSEMBLE | keyof typeof EXTRAS>;
}

/** What has been added up so far. Sums of separate runs pool into those of one long run. */
export interface SimulationSums {
  patches: number;
  /** Σh to Σh⁴ over every facet, in units of σ. */
  heights: number[];
  rows: RhoSums[];
  /** For each row, with the `shadowing` option. */
  shadows?: ShadowCounts[];
  /** In the near field, the flat patch's |ρ| in each direction. */
  flat?: number[];
}

export function planSimulation(options: SimulateOptions): SimulationPlan {
  const parameters = readParameters(options, SIMULATE_PARAMETERS);
  const surface = setUpSurface(parameters, specularOf(parameters), TABLE_ROUGHNESSES);
  const stations = setUpStations(parameters, surface.levels.length);
  const filled = withDefaults(parameters, namesOf({ ...ENSEMBLE, ...EXTRAS }));
  const { patches, firstPatch, hemisphere, shadowing } = filled;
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
  const method = KIRCHHOFF;
  const plan: SimulationPlan = {
    method,
    predict: memoized((flat?: number[]) => method.predict(plan, flat)),
    stations,
    surface,
    patches: { source: 'generated', recipe: surface.recipe, first: firstPatch, count: patches },
    rows: surface.levels.flatMap(({ roughness, rmsHeight }) =>
      stations.directions.map((geometry) => ({
        geometry,
        rmsHeight,
        roughness: roughness * (roughnessOf(geometry, 1) / roughnessOf(stations.specular, 1)),
      })),
    ),
    hemisphere: hemisphere ? new Hemisphere(method, stations, surface.grid) : undefined,
    shadowing,
    parameters: { ...stations.parameters, ...surface.parameters, ...filled },
  };
  return plan;
}

export function poolSums(a: SimulationSums, b: SimulationSums): SimulationSums {
  return {
    patches: a.patches + b.patches,
    heights: addSums(a.heights, b.heights),
    rows: a.rows.map((row, index) => poolRhos(row, b.rows[index])),
    shadows: a.shadows?.map((counts, row) =>
      counts.map((count, mask) => count + (b.shadows?.[row][mask] ?? 0)),
    ),
    flat: a.flat,
  };
}
