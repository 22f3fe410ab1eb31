// A run under `auto`: its layout, what it says of that, and the parameters that repeat it.
import { picked } from '../../base/objects.ts';
import { formatLength } from '../../base/units.ts';
import { isExact, SOLVER_FOR, type MethodName } from '../../parameters/groups/material.ts';
import { isSameGrid } from '../../physics/math/grid.ts';
import { isMirror } from '../../physics/scattering/geometry.ts';
import { choiceLine, choiceWarnings, noMethodError } from '../measure/choice-words.ts';
import { chooseMethod, onlyMethod, skyMethodAt } from '../measure/choose.ts';
import { METHODS } from '../methods/methods.ts';
import { spoilsSky } from '../validity/causes.ts';
import { allNeeds, gridMeeting, meets } from '../validity/grid-needs.ts';
import { solverAt } from '../waves/needs.ts';
import { AutoLayout, choiceOn, isInRangeOfSum, MOST_SIDE, type ChosenRow } from './auto-layout.ts';
import { situationAt, type Site } from './family.ts';
import {
  GRID_AND_BEAM,
  gridParameters,
  namedLayout,
  rowsOn,
  sitesOf,
  type Asked,
  type Layout,
  type RowChoice,
} from './layout.ts';

type Arranged = Omit<Layout, 'rows' | 'warnings'> & { rows: ChosenRow[] };

/** The maps, the near field and the field in the air each take one method on one grid. */
function methodForAll({ parameters, stations, observations }: Asked): MethodName {
  const [first] = observations;
  if (parameters.waveField)
    return solverAt(first.geometry.grazing, !METHODS[SOLVER_FOR.lowAngles].wallRefusal(first, true));
  if (stations.antennas) return 'kirchhoff';
  const [{ site, row }] = rowsOn(sitesOf(parameters, stations), observations);
  return skyMethodAt(situationAt(site, row));
}

/** All its rows are measured, and those that do not hold are withheld. */
function withOneMethod(asked: Asked, stored?: RowChoice[]): Arranged {
  const { parameters, stations } = asked;
  const method = stored?.find((choice) => choice.method)?.method ?? methodForAll(asked);
  const observations = asked.observations.map((observation) => ({ ...observation, method }));
  const { bases, rows } = namedLayout({ parameters, stations, observations });
  const judged = rows.map((placed, n): ChosenRow => {
    const site = placed.site ?? bases[0];
    const situation = situationAt(site, placed.row);
    const choice = stored?.[n] ?? chooseMethod(situation, () => [situation], onlyMethod(method)).choice;
    return { ...placed, choice: choice.method ? choiceOn(choice, site) : choice };
  });
  const spoilt = judged.find(
    ({ row, choice }) => stations.isWholeSky && isMirror(row.geometry) && spoilsSky(choice.causes),
  );
  if (spoilt) throw noMethodError({ ...spoilt.row, choice: spoilt.choice });
  return { rows: judged, observations, bases, stated: {} };
}

/** As `withOneMethod`, on a finer or longer grid where the user gave none and the default one will not do. */
function inNearField(asked: Asked, stored?: RowChoice[]): Arranged {
  const { parameters } = asked;
  const own = withOneMethod(asked, stored);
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
  const finer = withOneMethod({ ...asked, parameters: { ...parameters, ...stated } });
  const answers = ({ rows }: Arranged): number =>
    rows.reduce((sum, { choice }) => sum + (choice.method ? (choice.coherentOnly ? 1 : 2) : 0), 0);
  return answers(finer) > answers(own) ? { ...finer, bases: own.bases, stated } : own;
}

function outcomeOf(rows: ChosenRow[]): string {
  return JSON.stringify(rows.map((row) => picked(row.choice, ['method', 'coherentOnly', ...GRID_AND_BEAM])));
}

/** The grid and the beam are stated only where giving them would repeat the run. */
function rowByRow(asked: Asked, stored?: RowChoice[]): Arranged {
  const { parameters, stations, observations } = asked;
  const layout = new AutoLayout(asked);
  const { bases } = layout;
  const rows = stored ? layout.restore(stored) : layout.choose();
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
  const again = {
    parameters: { ...parameters, ...stated },
    stations: { ...stations, illumination },
    observations,
  };
  return {
    ...arranged,
    stated: outcomeOf(new AutoLayout(again).choose()) === outcomeOf(rows) ? stated : given,
  };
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
function hindrances({ parameters, ...asked }: Asked): string[] {
  const given = GRID_AND_BEAM.filter((name) => parameters[name] !== undefined);
  if (given.length === 0 || parameters.spectrum === 'twin') return [];
  const free = { ...parameters, size: undefined, spacing: undefined, illumination: undefined };
  const rows = new AutoLayout({ ...asked, parameters: free }).choose();
  return rows.some(({ choice }) => choice.method) ? given : [];
}

export function chosenLayout(asked: Asked, stored?: RowChoice[]): Layout {
  const { antennas, isWholeSky } = asked.stations;
  const arrange = antennas
    ? inNearField
    : asked.parameters.waveField || isWholeSky
      ? withOneMethod
      : rowByRow;
  const { rows, ...layout } = arrange(asked, stored);
  const told = rows.map((own) => ({ ...own.row, choice: own.choice, detail: detailOf(own, layout.bases) }));
  const choices = told.map(({ choice }) => choice);
  if (choices.every(({ method }) => !method))
    throw noMethodError(told[0], arrange === rowByRow ? hindrances(asked) : []);
  return { ...layout, rows, warnings: choiceWarnings(told), choices, choice: choiceLine(told) };
}
