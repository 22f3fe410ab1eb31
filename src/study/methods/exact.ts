// The two solvers as methods: where each holds, what it needs and what it costs. Their code loads on demand.
import { LIMITS } from '../../base/limits.ts';
import { magnitude, minus, radians, real, squaredMagnitude } from '../../base/numbers.ts';
import { kirchhoffFactor } from '../../physics/scattering/factors.ts';
import { isMirror } from '../../physics/scattering/geometry.ts';
import type { Situation } from '../validity/situation.ts';
import type { Method } from './method.ts';
import type { Cause, Objection } from '../validity/causes.ts';
import { SLACK } from '../validity/grid-needs.ts';
import { hasRipples, slopeOf, slopeOver } from '../validity/hills.ts';
import { LEAST_HELD } from '../validity/sea-grid.ts';
import { bandsIn, relativeCorrection, shareOfAllowance } from '../validity/sum-range.ts';
import { LIMITS_OF_BOTH, LIMITS_OF_MARCH, OF_FULL_WAVE, OF_MARCH } from './exact-checks.ts';
import { wallSpacing } from '../waves/march/wall-spacing.ts';
import {
  beamFit,
  hasWeakContrast,
  refusalOf,
  resolvesWave,
  wallRefusal,
  type SolverName,
} from '../waves/needs.ts';
import { marchesRipples, solvesRipples } from '../waves/ripples.ts';
import { fullWaveNeed, marchNeed } from '../waves/solver-grid.ts';
import { wallsOf } from '../setup/walls.ts';

/** In degrees, and as rms slopes. The mirror is made at the crests, so it forgives steeper troughs than the rest does. */
const MARCH_RANGE = { mirror: { angle: 15, slope: 1.3 }, elsewhere: { angle: 10, slope: 0.15 } };
/** In units of k. The parabolic equation sends shorter ripples' waves the wrong way. */
const SHORTEST_MARCHED = 0.4;
/** Of the allowed error, for what a profile leaves out of its surface, and the march of its profile. */
const MOST_SHARE = { section: 0.8, march: 0.4 };
/** About ten seconds of a software GPU for each patch. `auto` starts nothing slower. */
const MOST_WORK = 7e9;
/** The steps of GMRES, and the pairs that take as long as one height's step of the march. */
const WORK = { steps: 12, marchedCell: 8 };

function objectionOfBoth({ stations, boundary, geometry, hills, rmsHeight }: Situation): Cause | undefined {
  if (stations.antennas || stations.isWholeSky) return 'far-field-only';
  if (boundary.kind !== 'electromagnetic' || !hasWeakContrast(boundary)) return undefined;
  // An impedance is for one angle, but at low ones the wave under the surface hardly depends on it.
  const steepest = Math.sin(radians(Math.max(geometry.grazing, geometry.receiverGrazing)));
  const local = steepest + slopeOver(hills.resolved(), rmsHeight, geometry.wavelength / 4);
  const contrast = magnitude(minus(boundary.permittivity!, real(1)));
  return local ** 2 > 0.1 * contrast ? 'weak-contrast' : undefined;
}

/** What a profile lacks of its surface is the slope across the plane of incidence. */
function standsForSurface(situation: Situation): boolean {
  const { standsFor: hills } = situation;
  if (!hills) return true;
  const surface = { ...situation, hills };
  const bands = bandsIn(surface);
  const sections = bands.map((band) => ({ ...band, across: 0 }));
  const whole = relativeCorrection(surface, bands);
  const lack = minus(whole, relativeCorrection(surface, sections));
  // Where the correction is large, shadows hide most of the slopes that make it.
  const seen = 1 / Math.max(1, squaredMagnitude(whole));
  return isMirror(situation.geometry) && seen * shareOfAllowance(surface, lack) <= MOST_SHARE.section;
}

function misfitOfBoth(solver: SolverName, situation: Situation, cost: number): Cause | undefined {
  const { grid, hills, geometry, stations } = situation;
  const observation = { ...situation, method: solver };
  if (!standsForSurface(situation) || wallRefusal(observation, grid.ny === 1))
    return solver === 'parabolic' ? 'not-marched' : grid.ny === 1 ? 'needs-surface' : 'lossy-surface';
  if (cost > MOST_WORK) return 'too-large';
  const { sea, samples = Infinity } = hills.correlation ?? {};
  const missesHills = sea ? sea.held < LEAST_HELD : !hills.isGiven && samples < 2 * SLACK;
  const missesBeam = stations.illumination !== 'gaussian' || beamFit(grid, geometry) < 0.9;
  return missesHills || missesBeam || refusalOf(observation, grid, hills.isGiven) ? 'unfit-grid' : undefined;
}

function objected(cause: Cause | false | undefined): Objection | undefined {
  return cause ? { cause } : undefined;
}

function fullWaveCost({ grid: { nx, ny }, boundary, geometry }: Situation): number {
  const [wall] = wallsOf({ boundary, geometry }, ny === 1);
  return WORK.steps * (nx * ny) ** 2 * (wall.kind === 'conductor' || ny === 1 ? 2 : 1);
}

/** The column's step follows the steepest wave, and the march's own goes as its square. */
function marchCost({ grid, geometry, boundary, hills, rmsHeight }: Situation): number {
  const { wavelength, grazing, receiverGrazing } = geometry;
  const length = (grid.nx * grid.dx) / wavelength;
  const angle = 1.2 * Math.sin(radians(Math.max(grazing, receiverGrazing)));
  const slope = slopeOf(hills, rmsHeight);
  const [wall] = wallsOf({ boundary, geometry }, true);
  const dz = Math.min(
    0.25 / (angle + (hills.shape < Infinity ? 3.5 : 2.5) * slope),
    wall.kind === 'lossy' ? 0.9 * wallSpacing(wall.impedance, angle + slope) : Infinity,
  );
  const heights = Math.max(128, (1.5 * (length * angle + (6 * rmsHeight) / wavelength)) / dz);
  return WORK.marchedCell * heights * Math.max(grid.nx, length / (8 * dz * dz));
}

function isMarched(situation: Situation): boolean {
  const { geometry, hills, rmsHeight } = situation;
  const { angle, slope } = MARCH_RANGE[isMirror(geometry) ? 'mirror' : 'elsewhere'];
  if (wallRefusal({ ...situation, method: 'parabolic' }, true)) return false;
  if (Math.max(geometry.grazing, geometry.receiverGrazing) > angle) return false;
  const ripples = bandsIn(situation).filter(({ along }) => along > SHORTEST_MARCHED);
  return (
    slopeOver(hills.resolved(), rmsHeight, geometry.wavelength / 4) <= slope &&
    shareOfAllowance(situation, relativeCorrection(situation, ripples)) <= MOST_SHARE.march
  );
}

/** Kirchhoff's theory stands beside an exact result. */
export const FULL_WAVE: Method = {
  factor: kirchhoffFactor,
  objection: (situation) => objected(objectionOfBoth(situation)),
  needs: fullWaveNeed,
  mostSide: ({ ny }) => (ny > 1 ? Math.sqrt(LIMITS.fullWaveSurface) : LIMITS.fullWaveProfile),
  misfit: (situation) => {
    const { grid, hills, rmsHeight } = situation;
    const isResolved =
      (hills.isGiven || resolvesWave(grid, situation, slopeOf(hills, rmsHeight))) &&
      (!hasRipples(hills) || solvesRipples(grid, situation));
    return objected(
      misfitOfBoth('full-wave', situation, fullWaveCost(situation)) ?? (!isResolved && 'unfit-grid'),
    );
  },
  cost: fullWaveCost,
  limits: LIMITS_OF_BOTH,
  checks: OF_FULL_WAVE,
};

export const PARABOLIC: Method = {
  factor: kirchhoffFactor,
  objection: (situation) => objected(objectionOfBoth(situation) ?? (!isMarched(situation) && 'not-marched')),
  needs: marchNeed,
  mostSide: () => LIMITS.longestProfile,
  misfit: (situation) =>
    objected(
      misfitOfBoth('parabolic', situation, marchCost(situation)) ??
        (!marchesRipples(situation.grid, situation.geometry) && 'unfit-grid'),
    ),
  cost: marchCost,
  limits: { ...LIMITS_OF_MARCH, ...LIMITS_OF_BOTH },
  checks: OF_MARCH,
};
