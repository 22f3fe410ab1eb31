// What is asked of a map, checked before the map is read.
import { withoutUndefined } from '../../base/objects.ts';
import { EXTRAS } from '../../parameters/groups/surface.ts';
import { namesOf, withDefaults, type Filled } from '../../parameters/schema.ts';
import { SCATTER_PARAMETERS, type ScatterOptions } from '../../parameters/studies.ts';
import { readSweep, type Sweep, type WithLists } from '../../parameters/sweeps.ts';
import { setUpObservations, type Observations } from '../setup/observations.ts';
import { setUpStations, type Stations } from '../setup/stations.ts';
import { withBeam } from '../waves/needs.ts';
import { levellingOf, type Levelling } from './prepare-map.ts';

export interface ScatterPlan extends Levelling, Filled<keyof typeof EXTRAS> {
  /** With no defaults, but for the beam that a named solver needs. */
  given: Sweep;
  asked: Observations;
  stations: Stations;
}

export function planOf(parameters: Sweep): ScatterPlan {
  const given = withBeam(parameters);
  const extras = withoutUndefined(withDefaults(given, namesOf(EXTRAS)));
  const stations = setUpStations(given);
  return { given, asked: setUpObservations(given, stations), stations, ...levellingOf(given), ...extras };
}

export function planScatter(options: WithLists<ScatterOptions>): ScatterPlan {
  return planOf(readSweep(options, SCATTER_PARAMETERS));
}
