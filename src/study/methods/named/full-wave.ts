// The boundary integral equation, solved by GMRES. Lengths are in metres.
import type { Phrase } from '../../../base/diagnostics.ts';
import { LIMITS } from '../../../base/limits.ts';
import { brief, counted, squaredMagnitude } from '../../../base/numbers.ts';
import { SOLVER_FOR } from '../../../parameters/groups/material.ts';
import { isLossy } from '../../../physics/material/boundary.ts';
import type { Grid } from '../../../physics/math/grid.ts';
import { lateralTurns } from '../../../physics/scattering/geometry.ts';
import { sharePerAngle, weightTotals } from '../../../physics/scattering/illumination.ts';
import type { View } from '../../setup/observations.ts';
import { wallsOf, type Wall } from '../../setup/walls.ts';
import type { Checks } from '../../validity/checks.ts';
import { allNeeds, SLACK, type GridNeed } from '../../validity/grid-needs.ts';
import { hasRipples, slopeOf, slopeOver } from '../../validity/hills.ts';
import { MOST_IMBALANCE, MOST_RESIDUAL, type Reading } from '../../validity/quality.ts';
import { hillsNeed } from '../../validity/sampling.ts';
import type { Situation } from '../../validity/situation.ts';
import { isWithin, leavesPlane, resolvingCell, type CellLimit, type Refusal } from '../../waves/needs.ts';
import { leansOnSlopes, RIPPLE_SAMPLES, solvedRippleSpacing } from '../../waves/ripples.ts';
import { GMRES_TOLERANCE } from '../../waves/solver.ts';
import { beamNeed, exactMethod, missingRipples } from '../exact.ts';
import type { ExactMethod } from '../method.ts';

const MOST_CELLS: CellLimit = { profile: LIMITS.fullWaveProfile, surface: LIMITS.fullWaveSurface };
/** In wavelengths. On a coarser grid it has no meaning. */
const COARSEST_CELL = 0.4;
const USUAL_STEPS = 12;
/** Each step of GMRES keeps a vector of the batch. */
const MOST_BATCH_FACETS = 2 ** 17;
/** Of the power that runs off a hard wall, the most that its ends were seen to send into one radian. */
const LEAK_SHARE = 0.06;

/** A cell that stays short along a slope of three times the rms, which itself grows as the cells of a rough spectrum shrink. */
function steepCell({ hills, rmsHeight, ...observation }: Situation): number {
  const longest = 1.25 * resolvingCell(observation);
  const slopeAt = (cell: number): number => slopeOver(hills.resolved(), rmsHeight, cell);
  let cell = Math.min(resolvingCell(observation), observation.geometry.wavelength / 5);
  for (let halving = 0; halving < 40 && cell * Math.hypot(1, 3 * slopeAt(cell)) > longest; halving++)
    cell /= 2 ** 0.25;
  return cell;
}

/** A surface is as small as its beam allows, since the work goes as the square of its area. */
function needs(situation: Situation): GridNeed {
  const { hills, grid } = situation;
  const { spacing, length } = hillsNeed(hills.correlation);
  return allNeeds([
    beamNeed(situation),
    { spacing, length: grid.ny === 1 ? length : 0 },
    { spacing: steepCell(situation) },
    { spacing: hasRipples(hills) ? solvedRippleSpacing(situation, grid.ny === 1) : Infinity },
  ]);
}

/** Cells are judged along a slope of twice the rms, where they may be a little longer. */
function resolvesWave({ dx }: Grid, view: View, slope: number): boolean {
  return SLACK * dx * Math.max(1, Math.hypot(1, 2 * slope) / 1.3) <= resolvingCell(view);
}

function solvesRipples(grid: Grid, view: View): boolean {
  return (
    !leansOnSlopes(view, grid.ny === 1) || lateralTurns(view.geometry, grid) * RIPPLE_SAMPLES.fullWave[1] <= 1
  );
}

function work({ nx, ny }: Grid, wall: Wall): number {
  return USUAL_STEPS * (nx * ny) ** 2 * (wall.kind === 'conductor' || ny === 1 ? 2 : 1);
}

function wallRefusal(view: View, isProfile: boolean): Refusal | false {
  if (isProfile && leavesPlane(view))
    return {
      cause: 'A profile neither depolarises nor scatters out of its plane.',
      cure: (named) =>
        `Use a surface, such as ${named('size', 128)}, or hh and vv at ${named('azimuth', 0)}.`,
    };
  if (isProfile || !isLossy(view.boundary)) return false;
  return {
    cause: 'The full wave takes a lossy material only on a profile.',
    cure: (named) =>
      `Use a ${named('size')} such as 1024x1, ${named('material', 'conductor')}, or ${named('method', 'small-slope')}.`,
  };
}

function gridRefusal({ geometry }: View, grid: Grid, isGiven: boolean): Refusal | false {
  const { nx, ny, dx, dy } = grid;
  const orMarch: Phrase = (named) =>
    ny === 1 && !named.lacks?.('method', SOLVER_FOR.lowAngles)
      ? `, or ${named('method', SOLVER_FOR.lowAngles)}`
      : '';
  if (!isWithin(MOST_CELLS, grid))
    return {
      cause: `The full wave takes up to ${MOST_CELLS.profile} samples of a profile or ${Math.sqrt(MOST_CELLS.surface)}² of a surface, and this needs ${nx} × ${ny}.`,
      cure: (named) =>
        `Use ${isGiven ? `a ${named('window')} on the map, a longer wave` : `a smaller ${named('size')}`}${orMarch(named)}.`,
    };
  if (ny > 1 && dx !== dy)
    return {
      cause: 'The full wave needs square cells.',
      cure: (named) => `Give ${named('spacing')} one value.`,
    };
  return (
    dx > COARSEST_CELL * geometry.wavelength && {
      cause: `A spacing of ${counted(brief(dx / geometry.wavelength, 2), 'wavelength')} cannot follow the full wave, which needs a quarter or less.`,
      cure: (named) =>
        `Use a finer ${named('spacing')}, a larger ${named('size')}, a steeper angle${orMarch(named)}.`,
    }
  );
}

/** The share of a wave along the wall that reaches the patch's end, by Sommerfeld's numerical distance. */
function reachAlongWall(grid: Grid, view: View): number {
  const length = (grid.nx * grid.dx) / view.geometry.wavelength;
  const reaches = wallsOf(view, grid.ny === 1).map((wall) =>
    wall.kind === 'lossy'
      ? Math.exp(-Math.PI * length * squaredMagnitude(wall.impedance))
      : Number(wall.kind !== 'soft'),
  );
  return Math.max(...reaches);
}

/** On a hard wall the imbalance tells how much ran along the surface, to be scattered by its ends. */
function strayPower(grid: Grid, view: View, imbalance: number): number {
  const stray = GMRES_TOLERANCE ** 2 / Math.PI + LEAK_SHARE * imbalance * reachAlongWall(grid, view);
  return stray / sharePerAngle(view.geometry, grid, weightTotals('gaussian', grid));
}

function isMismatched({ reflected = 1, imbalance = 0, boundary }: Reading): boolean {
  return imbalance > MOST_IMBALANCE || reflected > 1.02 || (!isLossy(boundary) && reflected < 0.95);
}

const CHECKS: Checks = {
  'wave-unresolved': ({ grid, hills, observations, slope }) =>
    !hills.isGiven &&
    !observations.every((observation) => resolvesWave(grid, observation, slope)) && {
      message: 'The cells are too long, along the slopes, for the full wave to be accurate.',
      values: { spacing: grid.dx, slope },
      ofGrid: true,
    },
  'ripples-missing': ({ grid, hills, observations }) =>
    !hills.isGiven &&
    hasRipples(hills) &&
    !observations.every((view) => solvesRipples(grid, view)) &&
    missingRipples(grid),
  'not-converged': ({ readings }) => {
    const residual = Math.max(...readings.map((reading) => reading.residual ?? 0));
    const message = `A solve did not converge: its residual is ${brief(residual, 2)}. The surface may trap the wave, or be too steep for its cells.`;
    return residual > MOST_RESIDUAL && { message, values: { residual } };
  },
  'power-mismatch': ({ readings }) => {
    const wrong = readings.find(isMismatched);
    if (!wrong) return false;
    const { reflected = 1, imbalance = 0 } = wrong;
    const fault =
      imbalance > MOST_IMBALANCE
        ? `On one patch the power is off by ${brief(imbalance, 2)} of the beam's`
        : `The sky holds ${brief(reflected)} times the beam's power`;
    return {
      message: `${fault}, so it does not add up. The cells are too long for the slopes, or power runs off the patch's edges.`,
      values: { reflected, imbalance },
    };
  },
};

export const METHOD: ExactMethod = exactMethod({
  title: 'The full wave',
  manner: 'from the integral equation',
  load: async () => (await import('../../waves/full-wave.ts')).solveFullWave,
  mostCells: MOST_CELLS,
  mostSide: ({ ny }) => (ny > 1 ? Math.sqrt(MOST_CELLS.surface) : MOST_CELLS.profile),
  needs,
  wallRefusal,
  wallCause: ({ ny }) => (ny === 1 ? 'needs-surface' : 'lossy-surface'),
  gridRefusal,
  resolves: ({ grid, hills, rmsHeight, ...view }) =>
    (hills.isGiven || resolvesWave(grid, view, slopeOf(hills, rmsHeight))) &&
    (!hasRipples(hills) || solvesRipples(grid, view)),
  work,
  cost: ({ grid, ...view }) => work(grid, wallsOf(view, grid.ny === 1)[0]),
  batchSize: (_, { nx, ny }, byWork) => Math.min(byWork, MOST_BATCH_FACETS / (nx * ny)),
  strayPower,
  checks: CHECKS,
});
