// What a simulation will do, and the sums that it keeps.
import type { GeneratedPatches } from '../../backend/patches.ts';
import { InputError } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { memoized, withoutUndefined } from '../../base/objects.ts';
import { ENSEMBLE, EXTRAS } from '../../parameters/groups/surface.ts';
import { namesOf, withDefaults, type Filled } from '../../parameters/schema.ts';
import { SIMULATE_PARAMETERS, type SimulateOptions } from '../../parameters/studies.ts';
import { readSweep, type Sweep, type WithLists } from '../../parameters/sweeps.ts';
import { addSums } from '../../physics/math/jackknife.ts';
import { poolRhos, type RhoSums } from '../../physics/scattering/ensemble.ts';
import { roughnessOf, type Geometry } from '../../physics/scattering/geometry.ts';
import { TABLE_ROUGHNESSES } from '../../physics/scattering/measurements.ts';
import { Hemisphere } from '../hemisphere/hemisphere.ts';
import { predict, type PlannedRow, type Prediction } from '../methods/prediction.ts';
import type { ShadowCounts } from '../methods/shadows.ts';
import { setUpObservations, type Observation, type Observations } from '../setup/observations.ts';
import { setUpStations, type Stations } from '../setup/stations.ts';
import type { SurfaceSetup } from '../setup/surface-setup.ts';
import { refusePastLastPatch, setUpSurfaces } from '../setup/surface.ts';
import {
  isExact,
  needsSolver,
  refuseSeveralFields,
  refuseUnsolvable,
  solverGrid,
  withBeam,
} from '../waves/needs.ts';
import { poolQualities, type Quality } from '../waves/solver.ts';

/** The patches of one recipe, and the rows that are measured on them. Only a list of seas needs more than one. */
export interface Family {
  surface: SurfaceSetup;
  patches: GeneratedPatches;
  rows: PlannedRow[];
}

/** `surface` and `patches` are the first family's, and `rows` are those of all. */
export interface SimulationPlan extends Family, Omit<Observations, 'parameters'> {
  stations: Stations;
  families: Family[];
  /** The theory for each row, worked out once. */
  predict: (flat?: number[]) => Prediction[];
  hemisphere?: Hemisphere;
  shadowing: boolean;
  parameters: Stations['parameters'] &
    Observations['parameters'] &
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
  /** For each row, where some are exact. `reflected` is summed over the patches. */
  qualities?: (Quality | null)[];
  /** In the near field, the flat patch's |ρ| in each direction. */
  flat?: number[];
}

function rowsOf({ levels }: SurfaceSetup, observations: Observation[], { specular }: Stations): PlannedRow[] {
  return levels.flatMap((level) =>
    observations.map((observation) => ({
      ...observation,
      level,
      heightUnit: level.rmsHeight,
      roughness: level.roughness * (roughnessOf(observation.geometry, 1) / roughnessOf(specular, 1)),
    })),
  );
}

function hemisphereOver([{ surface, rows }, ...others]: Family[], stations: Stations): Hemisphere {
  if (others.length > 0) throw new InputError('--hemisphere takes one sea. Run once for each.');
  const maps = rows.length / stations.directions.length;
  const room = Math.floor(LIMITS.hemisphereBins / (surface.grid.nx * surface.grid.ny));
  if (room === 0) throw new InputError('--hemisphere takes at most 8192² samples. Use a smaller --size.');
  if (maps > room) {
    throw new InputError(
      `--hemisphere would make ${maps} maps, one for each roughness, method and channel, and has room for ${room} at this size. Ask for fewer, as with one --roughness, or use a smaller --size.`,
    );
  }
  return new Hemisphere(stations, surface.grid);
}

function surfacesOf(parameters: Sweep, stations: Stations): SurfaceSetup[] {
  const roughnesses = parameters.waveField ? [Math.PI] : TABLE_ROUGHNESSES;
  const setUp = (grid: Sweep, directions?: Geometry[]): SurfaceSetup[] =>
    setUpSurfaces({ ...parameters, ...grid }, stations.specular, roughnesses, directions);
  if (!needsSolver(parameters)) return setUp({}, stations.directions);
  const { observations } = setUpObservations(parameters, stations);
  const surfaces = setUp(
    solverGrid(parameters, observations, setUp({ size: [64, 64], spacing: undefined })),
    stations.directions,
  );
  const [{ grid }] = surfaces;
  if (parameters.waveField)
    refuseSeveralFields(
      surfaces.flatMap(({ levels }) => levels.flatMap(() => observations)),
      grid,
    );
  for (const observation of observations)
    if (isExact(observation.method) || parameters.waveField) refuseUnsolvable(observation, grid, false);
  return surfaces;
}

export function planSimulation(options: WithLists<SimulateOptions>): SimulationPlan {
  const parameters = withBeam(readSweep(options, SIMULATE_PARAMETERS));
  const stations = setUpStations(parameters);
  const surfaces = surfacesOf(parameters, stations);
  const asked = setUpObservations(parameters, stations, surfaces.flatMap(({ levels }) => levels).length);
  const filled = withoutUndefined(withDefaults(parameters, namesOf({ ...ENSEMBLE, ...EXTRAS })));
  const { patches, firstPatch, hemisphere, shadowing } = filled;
  refusePastLastPatch(firstPatch, patches);
  const families = surfaces.map((surface): Family => ({
    surface,
    patches: { source: 'generated', recipe: surface.recipe, first: firstPatch, count: patches },
    rows: rowsOf(surface, asked.observations, stations),
  }));
  return {
    ...asked,
    ...families[0],
    rows: families.flatMap(({ rows }) => rows),
    families,
    stations,
    predict: memoized((flat?: number[]) =>
      families.flatMap(({ surface, rows }) => predict(stations, surface, rows, flat)),
    ),
    hemisphere: hemisphere ? hemisphereOver(families, stations) : undefined,
    shadowing,
    parameters: { ...stations.parameters, ...asked.parameters, ...surfaces[0].parameters, ...filled },
  };
}

/** The sums that only some runs keep. */
export type Extras = Pick<SimulationSums, 'shadows' | 'qualities'>;

export function poolExtras(a: Extras, b: Extras): Extras {
  return {
    shadows:
      a.shadows?.map((counts, row) => counts.map((count, mask) => count + (b.shadows?.[row][mask] ?? 0))) ??
      b.shadows,
    qualities:
      a.qualities?.map((own, row) => (own && b.qualities ? poolQualities(own, b.qualities[row]!) : own)) ??
      b.qualities,
  };
}

export function poolSums(a: SimulationSums, b: SimulationSums): SimulationSums {
  return {
    patches: a.patches + b.patches,
    heights: addSums(a.heights, b.heights),
    rows: a.rows.map((row, index) => poolRhos(row, b.rows[index])),
    ...poolExtras(a, b),
    flat: a.flat,
  };
}
