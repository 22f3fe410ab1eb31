// A run under `auto`: its layout, what it says of that, and the parameters that repeat it.
import type { Warning } from '../../base/diagnostics.ts';
import { picked } from '../../base/objects.ts';
import { formatLength } from '../../base/units.ts';
import { isExact, SOLVER_FOR, type MethodName } from '../../parameters/groups/material.ts';
import type { Sweep } from '../../parameters/sweeps.ts';
import { isSameGrid } from '../../physics/math/grid.ts';
import { isMirror } from '../../physics/scattering/geometry.ts';
import { choiceLine, choiceWarnings, noMethodError } from '../measure/choice-words.ts';
import { chooseMethod, onlyMethod, skyMethodAt } from '../measure/choose.ts';
import { METHODS } from '../methods/methods.ts';
import { setUpObservations, type Observation } from '../setup/observations.ts';
import type { Stations } from '../setup/stations.ts';
import { spoilsSky } from '../validity/causes.ts';
import { allNeeds, gridMeeting, meets } from '../validity/grid-needs.ts';
import { solverAt } from '../waves/needs.ts';
import {
  autoLayout,
  choiceOn,
  isInRangeOfSum,
  MOST_SIDE,
  type ChosenRow,
  type RowChoice,
} from './auto-layout.ts';
import { situationAt, type Site } from './family.ts';
import { gridParameters, namedLayout, rowsOn, sitesOf, type PlacedRow } from './layout.ts';

const GRID_AND_BEAM = ['size', 'spacing', 'illumination'] as const;
export type GridAndBeam = Pick<Sweep, (typeof GRID_AND_BEAM)[number]>;

export interface Layout {
  rows: PlacedRow[];
  observations: Observation[];
  /** The sites that no choice has changed. The first one's parameters describe the run, but for those that are `stated`. */
  bases: Site[];
  stated: GridAndBeam;
  warnings: Warning[];
  choices?: RowChoice[];
  choice?: string;
}

type Arranged = Omit<Layout, 'rows' | 'warnings'> & { rows: ChosenRow[] };

/** The maps, the near field and the field in the air each take one method on one grid. */
function methodForAll(parameters: Sweep, stations: Stations, observations: Observation[]): MethodName {
  const [first] = observations;
  if (parameters.waveField)
    return solverAt(first.geometry.grazing, !METHODS[SOLVER_FOR.lowAngles].wallRefusal(first, true));
  if (stations.antennas) return 'kirchhoff';
  const [{ site, row }] = rowsOn(sitesOf(parameters, stations), observations);
  return skyMethodAt(situationAt(site, row));
}

/** All its rows are measured, and those that do not hold are withheld. */
function withOneMethod(parameters: Sweep, stations: Stations, stored?: RowChoice[]): Arranged {
  const asked = setUpObservations(parameters, stations).observations;
  const method = stored?.find((choice) => choice.method)?.method ?? methodForAll(parameters, stations, asked);
  const observations = asked.map((observation) => ({ ...observation, method }));
  const { sites, rows } = namedLayout({ ...parameters, method }, stations, observations);
  const judged = rows.map((placed, n): ChosenRow => {
    const site = placed.site ?? sites[0];
    const situation = situationAt(site, placed.row);
    const choice = stored?.[n] ?? chooseMethod(situation, () => [situation], onlyMethod(method)).choice;
    return { ...placed, choice: choice.method ? choiceOn(choice, site) : choice };
  });
  const spoilt = judged.find(
    ({ row, choice }) => stations.isWholeSky && isMirror(row.geometry) && spoilsSky(choice.causes),
  );
  if (spoilt) throw noMethodError({ ...spoilt.row, choice: spoilt.choice });
  return { rows: judged, observations, bases: sites, stated: {} };
}

/** As `withOneMethod`, on a finer or longer grid where the user gave none and the default one will not do. */
function inNearField(parameters: Sweep, stations: Stations, stored?: RowChoice[]): Arranged {
  const own = withOneMethod(parameters, stations, stored);
  if (parameters.size || parameters.spacing || own.bases.length > 1 || stored) return own;
  const [site] = own.bases;
  const { needs, misfit } = METHODS.kirchhoff;
  const curable = own.rows
    .map(({ row }) => situationAt(site, row))
    .filter((situation) => isInRangeOfSum(situation) && misfit(situation))
    .map((situation) => needs(situation))
    .filter((need) => meets(gridMeeting(need, site.surface.grid, MOST_SIDE.mirror), need));
  if (curable.length === 0) return own;
  const stated = gridParameters(gridMeeting(allNeeds(curable), site.surface.grid, MOST_SIDE.mirror));
  const finer = withOneMethod({ ...parameters, ...stated }, stations);
  const answers = ({ rows }: Arranged): number =>
    rows.reduce((sum, { choice }) => sum + (choice.method ? (choice.coherentOnly ? 1 : 2) : 0), 0);
  return answers(finer) > answers(own) ? { ...finer, bases: own.bases, stated } : own;
}

function outcomeOf(rows: ChosenRow[]): string {
  return JSON.stringify(
    rows.map(({ choice }) => picked(choice, ['method', 'coherentOnly', ...GRID_AND_BEAM])),
  );
}

/** The grid and the beam are stated only where giving them would repeat the run. */
function rowByRow(parameters: Sweep, stations: Stations, stored?: RowChoice[]): Arranged {
  const { observations } = setUpObservations(parameters, stations);
  const { bases, rows } = autoLayout(parameters, stations, observations, stored);
  const arranged = { rows, observations, bases };
  const given = picked(parameters, GRID_AND_BEAM);
  const sites = [...new Set(rows.flatMap(({ site }) => site ?? []))];
  const beams = new Set(sites.map((site) => site.stations.illumination));
  const [illumination] = beams;
  const isOnBases = sites.every(({ surface }) => bases.some((base) => base.surface === surface));
  if (isOnBases && beams.size === 1 && illumination === stations.illumination)
    return { ...arranged, stated: {} };
  if (sites.length !== 1 || stored) return { ...arranged, stated: given };
  const stated = { ...gridParameters(sites[0].surface.grid), illumination };
  const repeated = autoLayout({ ...parameters, ...stated }, { ...stations, illumination }, observations);
  return { ...arranged, stated: outcomeOf(repeated.rows) === outcomeOf(rows) ? stated : given };
}

function detailOf({ choice, site }: ChosenRow, bases: Site[]): string | undefined {
  if (!site) return undefined;
  const { grid } = site.surface;
  const isDefault = bases.some(({ surface }) => isSameGrid(surface.grid, grid));
  const parts = [
    !isDefault &&
      `${grid.ny > 1 ? `${grid.nx} × ${grid.ny}` : grid.nx} samples ${formatLength(grid.dx)} apart`,
    !isExact(choice.method) && choice.illumination !== bases[0].stations.illumination && 'a Gaussian beam',
  ].filter(Boolean);
  return parts.length > 0 ? `with ${parts.join(' and ')}` : undefined;
}

/** The parts of the grid and beam that were given, if a run without them has an answer. */
function hindrances(parameters: Sweep, stations: Stations, observations: Observation[]): string[] {
  const given = GRID_AND_BEAM.filter((name) => parameters[name] !== undefined);
  if (given.length === 0 || parameters.spectrum === 'twin') return [];
  const free = { ...parameters, size: undefined, spacing: undefined, illumination: undefined };
  return autoLayout(free, stations, observations).rows.some(({ choice }) => choice.method) ? given : [];
}

export function chosenLayout(parameters: Sweep, stations: Stations, stored?: RowChoice[]): Layout {
  const hasOneMethod = parameters.waveField || stations.antennas || stations.isWholeSky;
  const arrange = stations.antennas ? inNearField : hasOneMethod ? withOneMethod : rowByRow;
  const arranged = arrange(parameters, stations, stored);
  const { rows, observations, bases } = arranged;
  const told = rows.map((own) => ({ ...own.row, choice: own.choice, detail: detailOf(own, bases) }));
  if (rows.every(({ choice }) => !choice.method))
    throw noMethodError(told[0], hasOneMethod ? [] : hindrances(parameters, stations, observations));
  return {
    ...arranged,
    warnings: choiceWarnings(told),
    choices: rows.map(({ choice }) => choice),
    choice: choiceLine(told),
  };
}
