// Where each row of a run is measured under `auto`: by which method, on which grid and under which beam.
import { InputError } from '../../base/diagnostics.ts';
import { indexGroups, memoized, picked } from '../../base/objects.ts';
import { APPROXIMATIONS, isExact, type MethodName } from '../../parameters/groups/material.ts';
import { isSameGrid, type Grid } from '../../physics/math/grid.ts';
import { isMirror } from '../../physics/scattering/geometry.ts';
import type { Illumination } from '../../physics/scattering/illumination.ts';
import { unlessRefused } from '../ending.ts';
import { chooseMethod, type Choice } from '../measure/choose.ts';
import { solverGrid } from '../methods/exact.ts';
import type { ExactMethod } from '../methods/method.ts';
import { METHODS } from '../methods/methods.ts';
import { refuseOffProfile, setUpOneLevel } from '../setup/surface.ts';
import type { Cause } from '../validity/causes.ts';
import { allNeeds, gridMeeting, meets, type GivenGrid } from '../validity/grid-needs.ts';
import type { Situation } from '../validity/situation.ts';
import { leavesPlane } from '../waves/needs.ts';
import { rowAt, situationAt, type Site } from './family.ts';
import {
  defaultRoughnesses,
  gridParameters,
  rowsOn,
  siteOf,
  sitesOf,
  type Asked,
  type PlacedRow,
  type RowChoice,
} from './layout.ts';

/** The most samples along a side that the sum is given unasked. The mirror needs them only for its incoherent power. */
export const MOST_SIDE = { mirror: 1024, elsewhere: 2048, profile: 2 ** 17 };
/** Along each side of a solved surface. */
const LEAST_SOLVED_HILLS = 4;

export interface ChosenRow extends PlacedRow {
  choice: RowChoice;
}

type Place = Situation & Required<PlacedRow>;

export function choiceOn(choice: Choice, { surface, stations }: Site): RowChoice {
  return { ...choice, ...gridParameters(surface.grid), illumination: stations.illumination };
}

/** Off the mirror direction there is no number without the finer grid, so a patch with too few hills will do. */
function isWorthIt(grid: Grid, situation: Situation): boolean {
  const need = METHODS.kirchhoff.needs(situation);
  if (isMirror(situation.geometry)) return meets(grid, need);
  const share = situation.isWide || situation.hills.correlation?.sea ? 0.5 : 0;
  return meets(grid, { ...need, length: share * need.length, width: share * need.width });
}

export function isInRangeOfSum(situation: Situation): boolean {
  return APPROXIMATIONS.some((method) => {
    const objection = METHODS[method].objection(situation);
    return !objection || objection.sparesCoherent;
  });
}

export class AutoLayout {
  /** The default grids, or the given one. Each method's range is judged on these. */
  readonly bases: Site[];
  private readonly rows: Required<PlacedRow>[];
  private readonly sites = new Map<string, Site>();

  constructor(private readonly asked: Asked) {
    const { parameters, stations, observations } = asked;
    refuseOffProfile(parameters, stations.directions);
    this.bases = sitesOf(parameters, stations);
    this.rows = rowsOn(this.bases, observations);
  }

  choose(): ChosenRow[] {
    const layout: ChosenRow[] = [];
    for (const members of indexGroups(this.rows, ({ site }) => site)) {
      const { grid, illumination } = this.sharedBySums(members);
      for (const n of members) {
        const own = this.rows[n].site.surface.grid;
        const placesFor = (method: MethodName): (Place | Cause)[] =>
          isExact(method)
            ? this.solverPlaces(n, METHODS[method])
            : [...new Set([grid, own])].map((option) => this.placeOf(n, option, illumination));
        const { choice, place } = chooseMethod(this.situationOf(n), placesFor);
        layout[n] = this.laid(n, place ? choiceOn(choice, place.site) : choice);
      }
    }
    return layout;
  }

  /** With the choices of a saved result, which are kept. */
  restore(stored: RowChoice[]): ChosenRow[] {
    if (stored.length !== this.rows.length) throw new InputError('Its choices do not fit its rows.');
    return stored.map((choice, n) => this.laid(n, choice));
  }

  private laid(n: number, choice: RowChoice): ChosenRow {
    const { method, size, spacing, illumination } = choice;
    if (!method) return { choice, row: this.rows[n].row };
    const grid = { nx: size![0], ny: size![1], dx: spacing![0], dy: spacing![1] };
    const { row, site } = this.placeOf(n, grid, illumination!);
    return { choice, site, row: { ...row, method } };
  }

  private situationOf(n: number): Situation {
    return { ...situationAt(this.rows[n].site, this.rows[n].row), isWide: !this.asked.parameters.size };
  }

  private readonly levelOn = memoized(([level, grid]: [number, Grid]) => {
    const parameters = { ...this.asked.parameters, ...gridParameters(grid) };
    return setUpOneLevel(parameters, this.asked.stations.specular, defaultRoughnesses(parameters), level);
  }, 16);

  /** Rows whose patches and beam are the same get the same site, and so share their work. */
  private placeOf(n: number, grid: Grid, illumination: Illumination): Place {
    const { parameters, stations, observations } = this.asked;
    const base = this.rows[n];
    const isBase = isSameGrid(grid, base.site.surface.grid);
    const surface = isBase ? base.site.surface : this.levelOn([Math.floor(n / observations.length), grid]);
    const key = JSON.stringify([surface.recipe, surface.sea, gridParameters(grid), illumination]);
    if (!this.sites.has(key)) {
      const lit = { ...stations, illumination };
      this.sites.set(key, isBase ? { ...base.site, stations: lit } : siteOf(lit, surface));
    }
    const site = this.sites.get(key)!;
    const level = isBase ? base.row.level : surface.levels[0];
    const row = rowAt(level, observations[n % observations.length], stations);
    return { ...situationAt(site, row), isWide: !parameters.size, site, row };
  }

  /** One grid and beam for all the summed rows of a surface, so that a sweep is smooth. It is the default where that will do. */
  private sharedBySums(members: number[]): { grid: Grid; illumination: Illumination } {
    const { size, spacing, illumination } = this.asked.parameters;
    const own = this.rows[members[0]].site.surface.grid;
    const summed = members.map((n) => this.situationOf(n)).filter(isInRangeOfSum);
    const { needs, misfit } = METHODS.kirchhoff;
    const gridFor = (some: Situation[]): Grid => {
      const isOffMirror = some.some(({ geometry }) => !isMirror(geometry));
      const most = own.ny === 1 ? MOST_SIDE.profile : MOST_SIDE[isOffMirror ? 'elsewhere' : 'mirror'];
      return gridMeeting(allNeeds(some.map((situation) => needs(situation))), own, most, { size, spacing });
    };
    const isFree = !size && !spacing;
    const isUnfit = (situation: Situation): boolean =>
      isFree ? !meets(own, needs(situation)) : misfit({ ...situation, isWide: !spacing }) !== undefined;
    const curable = summed.some(isUnfit)
      ? summed.filter((situation) => isWorthIt(gridFor([situation]), situation))
      : [];
    const answered = [...curable, ...summed.filter((situation) => !misfit(situation))];
    return {
      grid: curable.some(isUnfit) ? gridFor(curable) : own,
      illumination:
        illumination ?? (answered.some(({ geometry }) => !isMirror(geometry)) ? 'gaussian' : 'uniform'),
    };
  }

  /** A section where the user's grid allows one, and then the surface itself. */
  private solverPlaces(n: number, solver: ExactMethod): (Place | Cause)[] {
    const situation = this.situationOf(n);
    const { spectrum, direction = 0, illumination = 'gaussian' } = this.asked.parameters;
    // A twin's grid is its map's, which the user did not ask for.
    const given: GivenGrid = spectrum === 'twin' ? {} : picked(this.asked.parameters, ['size', 'spacing']);
    const isSurface = situation.grid.ny > 1;
    const isAcrossWind = situation.hills.correlation?.sea && direction % 180 !== 0;
    const hasSection = isSurface && !given.size && !leavesPlane(situation) && !isAcrossWind;
    return (hasSection ? [1, situation.grid.ny] : [situation.grid.ny]).map((ny) => {
      const standsFor = ny === 1 && isSurface ? situation.hills : undefined;
      const stations = { ...situation.stations, illumination };
      const wish = { ...situation, standsFor, grid: { ...situation.grid, ny }, stations };
      const side = LEAST_SOLVED_HILLS * situation.hills.correlation!.longest;
      const least = allNeeds([solver.needs(wish), { length: side, width: side }]);
      // A march's time goes as the square of its length, so spare samples make it finer and not longer.
      const spacing = given.size && !solver.mostCells ? least.length / given.size[0] : Infinity;
      const need = allNeeds([least, { spacing }]);
      const grid = solverGrid(solver, [wish], need, given);
      // Most faults show before any surface is set up on that grid.
      const foreseen = solver.misfit({ ...wish, grid, hills: situation.hills.resolved() });
      const isCut = !given.size && !meets(grid, { ...need, spacing: Infinity, length: need.length / 2 });
      if (foreseen && foreseen.cause !== 'unfit-grid') return foreseen.cause;
      if (isCut || (foreseen && !given.size && !given.spacing && illumination === 'gaussian'))
        return 'too-large';
      if (foreseen) return foreseen.cause;
      return unlessRefused(() => ({ ...this.placeOf(n, grid, illumination), standsFor })) ?? 'unfit-grid';
    });
  }
}
