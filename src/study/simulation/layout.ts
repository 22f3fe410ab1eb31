// Where each row of a run is measured, when the user has named its method.
import { once } from '../../base/objects.ts';
import type { Sweep } from '../../parameters/sweeps.ts';
import type { Grid } from '../../physics/math/grid.ts';
import type { Geometry } from '../../physics/scattering/geometry.ts';
import { TABLE_ROUGHNESSES } from '../../physics/scattering/measurements.ts';
import type { Choice } from '../measure/choose.ts';
import type { PlannedRow } from '../measure/prediction.ts';
import { refusalOf, solverOf } from '../measure/solves.ts';
import { leaveOutRefused } from '../measure/warnings.ts';
import { solverGrid } from '../methods/exact.ts';
import { METHODS } from '../methods/methods.ts';
import type { Observation, Observations } from '../setup/observations.ts';
import { refuseTooManyRows, type Stations } from '../setup/stations.ts';
import type { SurfaceSetup } from '../setup/surface-setup.ts';
import { setUpSurfaces } from '../setup/surface.ts';
import { allNeeds } from '../validity/grid-needs.ts';
import { generatedHills } from '../validity/hills.ts';
import { isSolved, leavesPlane, refusalError, refuseSeveralFields, type Refusal } from '../waves/needs.ts';
import { rowAt, situationAt, type Site } from './family.ts';

/** What a run asks for, before any surface is set up. */
export interface Asked {
  parameters: Sweep;
  stations: Stations;
  observations: Observation[];
}

export const GRID_AND_BEAM = ['size', 'spacing', 'illumination'] as const;
export type GridAndBeam = Pick<Sweep, (typeof GRID_AND_BEAM)[number]>;

/** A choice, with the grid and the beam that go with its method. */
export type RowChoice = Choice & GridAndBeam;

/** A row with no site is not measured. */
export interface PlacedRow {
  row: PlannedRow;
  site?: Site;
}

export interface Layout extends Omit<Observations, 'parameters'> {
  rows: PlacedRow[];
  /** The sites that no choice has changed. The first one's parameters describe the run, but for those that are `stated`. */
  bases: Site[];
  stated: GridAndBeam;
  /** For each row, under `auto`. */
  choices?: RowChoice[];
  /** What `auto` chose and why, in one line. */
  choice?: string;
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
  const surfaces = setUpSurfaces(parameters, stations.specular, defaultRoughnesses(parameters), directions);
  return surfaces.map((surface) => siteOf(stations, surface));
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
function gridForSolvers({ parameters, stations }: Asked, solved: Observation[]): Grid {
  const isSurface = parameters.size ? parameters.size[1] > 1 : solved.some(leavesPlane);
  const refusals = solved.map((row) => METHODS[solverOf(row)].wallRefusal(row, !isSurface));
  const taken = solved.filter((_, n) => !refusals[n]);
  if (taken.length === 0) throw refusalError(refusals[0] as Refusal);
  const sample: Sweep = { ...parameters, size: isSurface ? [64, 64] : [512, 1], spacing: undefined };
  const rows = rowsOn(sitesOf(sample, stations), taken);
  const situations = rows.map(({ site, row }) => situationAt(site, row));
  const solvers = rows.map(({ row }) => METHODS[solverOf(row)]);
  const need = allNeeds(solvers.map(({ needs }, n) => needs(situations[n])));
  return solverGrid(solvers.find(({ mostCells }) => mostCells) ?? solvers[0], situations, need, parameters);
}

export function namedLayout(asked: Asked): Layout {
  const { parameters, stations, observations } = asked;
  const solved = observations.filter((observation) => isSolved(observation, parameters));
  const grid = solved.length > 0 && gridForSolvers(asked, solved);
  const bases = sitesOf({ ...parameters, ...(grid && gridParameters(grid)) }, stations, stations.directions);
  const all = rowsOn(bases, observations);
  const planned = all.map(({ row }) => row);
  if (grid && parameters.waveField) refuseSeveralFields(planned, grid);
  const refusals = planned.map((row) => grid && isSolved(row, parameters) && refusalOf(row, grid, false));
  const rows = all.map((placed, n) => (refusals[n] ? { row: placed.row } : placed));
  const warnings = leaveOutRefused(planned.map(({ method }, n) => ({ method, refusal: refusals[n] })));
  return { rows, observations, bases, stated: {}, warnings };
}
