// Where each row of a run is measured, when the user has named its method.
import type { Warning } from '../../base/diagnostics.ts';
import { once } from '../../base/objects.ts';
import { isExact } from '../../parameters/groups/material.ts';
import type { Sweep } from '../../parameters/sweeps.ts';
import type { Grid } from '../../physics/math/grid.ts';
import type { Geometry } from '../../physics/scattering/geometry.ts';
import { TABLE_ROUGHNESSES } from '../../physics/scattering/measurements.ts';
import { refusalOf, solverOf } from '../measure/solves.ts';
import { solverGrid } from '../methods/exact.ts';
import { METHODS } from '../methods/methods.ts';
import type { PlannedRow } from '../measure/prediction.ts';
import type { Observation } from '../setup/observations.ts';
import { refuseTooManyRows, type Stations } from '../setup/stations.ts';
import type { SurfaceSetup } from '../setup/surface-setup.ts';
import { setUpSurfaces } from '../setup/surface.ts';
import { allNeeds } from '../validity/grid-needs.ts';
import { generatedHills } from '../validity/hills.ts';
import { leaveOutRefused } from '../measure/warnings.ts';
import { leavesPlane, needsSolver, refusalError, refuseSeveralFields, type Refusal } from '../waves/needs.ts';
import { rowAt, situationAt, type Site } from './family.ts';

/** A row with no site is not measured. */
export interface PlacedRow {
  row: PlannedRow;
  site?: Site;
}

export function defaultRoughnesses({ waveField }: Sweep): readonly number[] {
  return waveField ? [Math.PI] : TABLE_ROUGHNESSES;
}

export function gridParameters({ nx, ny, dx, dy }: Grid): Required<Pick<Sweep, 'size' | 'spacing'>> {
  return { size: [nx, ny], spacing: [dx, dy] };
}

export function siteOf(stations: Stations, surface: SurfaceSetup): Site {
  return { stations, surface, hills: once(() => generatedHills(surface)) };
}

/** With no `directions`, a sea's grid is the one for its mirror. */
export function sitesOf(parameters: Sweep, stations: Stations, directions?: Geometry[]): Site[] {
  return setUpSurfaces(parameters, stations.specular, defaultRoughnesses(parameters), directions).map(
    (surface) => siteOf(stations, surface),
  );
}

export function rowsOn(sites: Site[], observations: Observation[]): Required<PlacedRow>[] {
  refuseTooManyRows(sites.flatMap(({ surface }) => surface.levels).length * observations.length);
  return sites.flatMap((site) =>
    site.surface.levels.flatMap((level) =>
      observations.map((observation) => ({ row: rowAt(level, observation, site.stations), site })),
    ),
  );
}

/** One grid for all the solved rows. It is a profile, unless something asked for leaves the plane. */
function gridForSolvers(parameters: Sweep, stations: Stations, solved: Observation[]): Grid {
  const isSurface = parameters.size ? parameters.size[1] > 1 : solved.some(leavesPlane);
  const refusals = solved.map((row) => METHODS[solverOf(row)].wallRefusal(row, !isSurface));
  const taken = solved.filter((_, n) => !refusals[n]);
  if (taken.length === 0) throw refusalError(refusals[0] as Refusal);
  const samples = sitesOf(
    { ...parameters, size: isSurface ? [64, 64] : [512, 1], spacing: undefined },
    stations,
  );
  const rows = rowsOn(samples, taken);
  const situations = rows.map(({ site, row }) => situationAt(site, row));
  const solvers = rows.map(({ row }) => METHODS[solverOf(row)]);
  const need = allNeeds(solvers.map(({ needs }, n) => needs(situations[n])));
  return solverGrid(solvers.find(({ mostCells }) => mostCells) ?? solvers[0], situations, need, parameters);
}

export function namedLayout(
  parameters: Sweep,
  stations: Stations,
  observations: Observation[],
): { sites: Site[]; rows: PlacedRow[]; warnings: Warning[] } {
  const isSolved = ({ method }: Observation): boolean => isExact(method) || parameters.waveField === true;
  const grid = needsSolver(parameters) && gridForSolvers(parameters, stations, observations.filter(isSolved));
  const sites = sitesOf({ ...parameters, ...(grid && gridParameters(grid)) }, stations, stations.directions);
  const all = rowsOn(sites, observations);
  if (!grid) return { sites, rows: all, warnings: [] };
  if (parameters.waveField)
    refuseSeveralFields(
      all.map(({ row }) => row),
      grid,
    );

  const refusals = all.map(({ row }) => isSolved(row) && refusalOf(row, grid, false));
  return {
    sites,
    rows: all.map((placed, n) => (refusals[n] ? { row: placed.row } : placed)),
    warnings: leaveOutRefused(all.map(({ row }, n) => ({ method: row.method, refusal: refusals[n] }))),
  };
}
