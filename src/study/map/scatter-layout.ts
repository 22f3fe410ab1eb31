// What `scatter` will compute of a map, settled before any device is opened.
import type { GivenPatch } from '../../backend/patches.ts';
import { InputError, type Warning } from '../../base/diagnostics.ts';
import { indexGroups, memoized, withoutUndefined } from '../../base/objects.ts';
import { EXTRAS } from '../../parameters/groups/surface.ts';
import { namesOf, withDefaults, type Filled } from '../../parameters/schema.ts';
import { SCATTER_PARAMETERS, type ScatterOptions } from '../../parameters/studies.ts';
import { readSweep, type WithLists } from '../../parameters/sweeps.ts';
import type { Grid } from '../../physics/math/grid.ts';
import type { Illumination } from '../../physics/scattering/illumination.ts';
import type { HeightMap } from '../../physics/surface/height-map.ts';
import { setUpObservations, type Observations } from '../setup/observations.ts';
import { setUpStations, type Stations } from '../setup/stations.ts';
import { cellsOver, unresolvedWarnings, type MapProbe } from '../waves/map-cells.ts';
import { isExact, refuseSeveralFields, solverOf, withBeam } from '../waves/needs.ts';
import { gridOf, levellingOf, prepareMap, type Levelling, type PreparedMap } from './prepare-map.ts';
import { bridged, canBridge, isInMirrorLobe, largeVoidsWarning, litVoids, voidsCause } from './voids.ts';

export interface ScatterPlan extends Levelling, Filled<keyof typeof EXTRAS> {
  asked: Observations;
  stations: Stations;
}

export interface Pass {
  stations: Stations;
  /** With its voids, or with those bridged. */
  patch: GivenPatch;
  probes: MapProbe[];
  /** Each probe's row. */
  places: number[];
}

export interface Layout {
  plan: ScatterPlan;
  grid: Grid;
  prepared: PreparedMap;
  /** A row that is in none has no answer. */
  passes: Pass[];
  /** The map for diffuse power. Null past large voids. */
  whole: () => GivenPatch | null;
  warnings: Warning[];
}

export function planScatter(options: WithLists<ScatterOptions>): ScatterPlan {
  const parameters = withBeam(
    readSweep({ ...options, method: options.method ?? 'kirchhoff' }, SCATTER_PARAMETERS),
  );
  const extras = withoutUndefined(withDefaults(parameters, namesOf(EXTRAS)));
  const stations = setUpStations(parameters);
  return { asked: setUpObservations(parameters, stations), stations, ...levellingOf(parameters), ...extras };
}

export function layOutScatter(map: HeightMap, plan: ScatterPlan): Layout {
  const { asked, stations } = plan;
  const grid = gridOf(map);
  if (plan.waveField) refuseSeveralFields(asked.observations, grid);
  const prepared = prepareMap(map, plan);
  const { patch, heightUnit } = prepared;
  const voidsUnder = memoized((illumination: Illumination) => litVoids(patch, illumination));
  let filled = prepared.grid.voids === 0 ? patch : undefined;
  const whole = (): GivenPatch | null =>
    canBridge(voidsUnder(stations.illumination)) ? (filled ??= bridged(patch)) : null;
  const cellsFor = cellsOver(grid, () => whole()!.heights, heightUnit);

  const rows = asked.observations.map((observation) => {
    const isSolved = isExact(observation.method) || plan.waveField;
    const surface = isSolved || !isInMirrorLobe(observation.geometry, grid) ? whole() : patch;
    if (isSolved && !surface)
      throw new InputError(
        (named) =>
          `The exact wave needs a whole surface. ${voidsCause(voidsUnder('gaussian'))} Take a ${named('window')} without them.`,
      );
    const cells = isSolved && solverOf(observation) === 'full-wave' ? cellsFor(observation) : undefined;
    return { surface, probe: { ...observation, heightUnit, cells } };
  });
  const passes = indexGroups(rows, ({ surface }) => surface).flatMap((places) => {
    const { surface } = rows[places[0]];
    return surface ? [{ stations, patch: surface, probes: places.map((n) => rows[n].probe), places }] : [];
  });
  const lacksDiffuse = rows.some(({ surface }) => !surface) || (plan.hemisphere && !whole());
  const warnings = [
    ...(map.warnings ?? []),
    ...asked.warnings,
    ...(lacksDiffuse ? [largeVoidsWarning(voidsUnder(stations.illumination), voidsUnder('gaussian'))] : []),
    ...unresolvedWarnings(rows.map(({ probe }) => probe)),
  ];
  return { plan, grid, prepared, passes, whole, warnings };
}
