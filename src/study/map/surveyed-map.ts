// All that `scatter` needs to know of a map, whatever wave meets it. The slow parts are found once, on demand.
import type { GivenPatch } from '../../backend/patches.ts';
import { memoized, once } from '../../base/objects.ts';
import type { Grid } from '../../physics/math/grid.ts';
import type { Illumination } from '../../physics/scattering/illumination.ts';
import type { HeightMap } from '../../physics/surface/height-map.ts';
import type { View } from '../setup/observations.ts';
import type { Stations } from '../setup/stations.ts';
import { measuredHills, type Hills } from '../validity/hills.ts';
import type { Situation } from '../validity/situation.ts';
import { litStepRatio } from '../validity/steps.ts';
import { cellsOver, type CellsFrom } from '../waves/map-cells.ts';
import { gridOf, prepareMap, type Levelling, type PreparedMap } from './prepare-map.ts';
import { bridged, canBridge, litVoids, type LitVoids } from './voids.ts';

export interface SurveyedMap extends Pick<HeightMap, 'warnings'> {
  grid: Grid;
  prepared: PreparedMap;
  hills: Hills;
  /** How many times the map's mean square slope the Gaussian beam meets. */
  litRatio: () => number;
  voidsUnder: (illumination: Illumination) => LitVoids;
  /** With its voids bridged. Null where this light falls on large ones. */
  wholeUnder: (illumination: Illumination) => GivenPatch | null;
  cellsFrom: CellsFrom;
}

export function surveyMap(map: HeightMap, levelling: Levelling): SurveyedMap {
  const grid = gridOf(map);
  const prepared = prepareMap(map, levelling);
  const { patch, heightUnit } = prepared;
  const hills = measuredHills(patch, grid);
  const voidsUnder = memoized((illumination: Illumination) => litVoids(patch, illumination));
  const whole = once(() => (prepared.grid.voids > 0 ? bridged(patch) : patch));
  return {
    warnings: map.warnings,
    grid,
    prepared,
    hills,
    litRatio: once(() => litStepRatio(patch, hills.alongX.rms)),
    voidsUnder,
    wholeUnder: (illumination) => (canBridge(voidsUnder(illumination)) ? whole() : null),
    cellsFrom: cellsOver(grid, () => whole().heights, heightUnit),
  };
}

export function situationOn(map: SurveyedMap, view: View, stations: Stations): Situation {
  return { ...view, stations, hills: map.hills, rmsHeight: map.prepared.heights.rms, grid: map.grid };
}
