// The grid that a solver picks for a generated surface. Lengths are in metres.
import { LIMITS } from '../../base/limits.ts';
import { clamp, nextPowerOfTwo } from '../../base/numbers.ts';
import type { Grid } from '../../physics/math/grid.ts';
import { allNeeds, type GivenGrid, type GridNeed } from '../validity/grid-needs.ts';
import { hasRipples, slopeOver } from '../validity/hills.ts';
import type { Situation } from '../validity/situation.ts';
import { hillsNeed } from '../validity/sum-needs.ts';
import { beamSides, resolvingCell, type SolverName } from './needs.ts';
import { marchedRippleSpacing, solvedRippleSpacing } from './ripples.ts';

/** Samples in the shortest hill of a march. Ripples far shorter than a rough spectrum's hills still scatter. */
const MARCHED_SAMPLES = { smooth: 8, rough: 32 };
/** The most samples that a marched sea takes for its ripples' sake. */
const SEA_SAMPLES = 4096;

function beamNeed({ geometry }: Situation): Partial<GridNeed> {
  const { x, y } = beamSides(geometry);
  return { length: x, width: y };
}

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
export function fullWaveNeed(situation: Situation): GridNeed {
  const { hills, grid } = situation;
  const { spacing, length } = hillsNeed(hills.correlation);
  return allNeeds([
    beamNeed(situation),
    { spacing, length: grid.ny === 1 ? length : 0 },
    { spacing: steepCell(situation) },
    { spacing: hasRipples(hills) ? solvedRippleSpacing(situation, grid.ny === 1) : Infinity },
  ]);
}

export function marchNeed(situation: Situation): GridNeed {
  const { hills, geometry } = situation;
  const { shortest = Infinity, longest = 0, sea } = hills.correlation ?? {};
  const length = Math.max(beamSides(geometry).x, 8 * longest);
  const isSmooth = sea || !hasRipples(hills);
  return allNeeds([
    { length, spacing: shortest / MARCHED_SAMPLES[isSmooth ? 'smooth' : 'rough'] },
    { spacing: sea ? Math.max(geometry.wavelength, length / SEA_SAMPLES) : Infinity },
    { spacing: marchedRippleSpacing(geometry) },
  ]);
}

/**
 * A size and a spacing, where they are left out. `solver` is the full wave if any row is. That keeps its cell unless the
 * beam would not fit, and the march spreads its samples over the length.
 */
export function solverGrid(
  solver: SolverName,
  situations: Situation[],
  need: GridNeed,
  given: GivenGrid,
): Grid {
  const isSurface = situations[0].grid.ny > 1;
  const beam = allNeeds(situations.map(beamNeed));
  const most = isSurface
    ? Math.sqrt(LIMITS.fullWaveSurface)
    : solver === 'full-wave'
      ? LIMITS.fullWaveProfile
      : LIMITS.longestProfile;
  const sideFor = (length: number, step: number): number =>
    clamp(nextPowerOfTwo(length / step - 1e-6), LIMITS.smallestSide, most);
  const nx = given.size?.[0] ?? sideFor(need.length, given.spacing?.[0] ?? need.spacing);
  const step = Math.max(
    beam.length / nx,
    solver === 'full-wave' || given.size ? need.spacing : need.length / nx,
  );
  const [dx, dy] = given.spacing ?? [step, step];
  return { nx, ny: given.size?.[1] ?? (isSurface ? sideFor(need.width, dy) : 1), dx, dy };
}
