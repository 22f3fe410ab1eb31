// The methods that are a factor on the phase sum.
import { LIMITS } from '../../base/limits.ts';
import { brief, degrees, squaredMagnitude } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import {
  factorFor,
  kirchhoffFactor,
  smallSlopeFactor,
  type SumFactor,
} from '../../physics/scattering/factors.ts';
import { isBackscatter } from '../../physics/scattering/geometry.ts';
import {
  inPercent,
  SAMPLING_CHECKS,
  someOf,
  SUM_CHECKS,
  type Checks,
  type Conditions,
} from '../validity/checks.ts';
import { edgeDiffraction } from '../validity/edges.ts';
import { SLACK } from '../validity/grid-needs.ts';
import { mirrorSpill } from '../validity/mirror-spill.ts';
import { NEAR_FIELD_CHECKS } from '../validity/near-field.ts';
import { sumMisfit, sumNeed } from '../validity/sum-needs.ts';
import { sumObjection } from '../validity/sum-range.ts';
import type { Method } from './method.ts';

/** Smith's lit fraction is 0.9 where tan ψ is 1.47 slopes. Measured shadows of B·A need a little more. */
const CLEAR_SLOPES = 2;
/** A facet's term takes about as long as this many pairs of the full wave. */
const WORK_PER_FACET = 10;

const LIMITS_OF_KIRCHHOFF: Checks = {
  'short-correlation': ({ correlation, antennas, directions: [{ wavelength }] }) =>
    correlation &&
    correlation.shortest < SLACK * wavelength && {
      message: `The correlation length, ${formatLength(correlation.shortest)}, is under one wavelength, where the Kirchhoff approximation fails.`,
      values: { correlationLength: correlation.shortest, wavelength },
      remedies: antennas ? [] : [{ method: 'small-slope' }],
    },
  'steep-slopes': ({ slope }) =>
    slope > 0.4 && {
      message: `The rms slope is ${brief(slope, 2)}. Above 0.4 the wave bounces more than once, which the sum leaves out.`,
      values: { slope },
    },
  'no-polarization-contrast': ({ observations }) =>
    observations.some(
      ({ geometry, boundary }) =>
        boundary.kind === 'electromagnetic' && isBackscatter(geometry) && geometry.grazing < 70,
    ) && {
      message: 'In backscatter Kirchhoff gives hh = vv, which soil and sea do not under 70°.',
      remedies: [{ method: 'small-slope' }],
    },
};

const LIMITS_OF_SMALL_SLOPE: Checks = {
  // Ripples far shorter than the wave hardly scatter, and would make the slope depend on the grid.
  'slopes-not-small': ({ slopeOver, directions: [{ wavelength }] }) => {
    const slope = slopeOver(wavelength / 4);
    return (
      slope > 0.3 && {
        message: `The rms slope over a quarter wavelength is ${brief(slope, 2)}. Above 0.3 the small-slope method lacks terms that matter, most of all in hh.`,
        values: { slope },
      }
    );
  },
};

/** The least whole angle from which an antenna sees nearly all of the surface. */
function clearAngle({ slope }: Conditions): number {
  return Math.ceil(degrees(Math.atan(CLEAR_SLOPES * slope)));
}

/** What neither method has: shadows, and a second bounce. */
function limitsOfOneBounce(factor: SumFactor): Checks {
  return {
    shadowing: (conditions) =>
      conditions.lit < 0.9 && {
        message: `Only ${inPercent(conditions.lit)} of the surface is lit, but the sum ignores shadows.`,
        values: { lit: conditions.lit },
        remedies: [{ grazing: clearAngle(conditions) }],
      },
    masking: (conditions) =>
      conditions.seen < 0.9 &&
      conditions.lit >= 0.9 && {
        message: `The lowest receiver sees only ${inPercent(conditions.seen)} of the surface, but the sum ignores what is hidden.`,
        values: { seen: conditions.seen },
        remedies: conditions.directions.length > 1 ? [] : [{ receiverGrazing: clearAngle(conditions) }],
      },
    'no-depolarization': ({ observations }) => {
      const rows = observations.filter(
        ({ geometry, boundary }) =>
          boundary.kind === 'electromagnetic' &&
          ['hv', 'vh', 'rr'].includes(boundary.channel) &&
          squaredMagnitude(factorFor(factor, boundary, geometry)) === 0,
      ).length;
      return (
        rows > 0 && {
          message: `One bounce does not depolarise in the plane of incidence, so ${someOf(rows, observations.length, 'row')} ${rows > 1 ? 'hold' : 'holds'} no power. A real surface gives a little.`,
          values: { rows },
        }
      );
    },
  };
}

function approximation(factor: SumFactor, limits: Checks, objection: Method['objection']): Method {
  return {
    factor,
    objection,
    needs: sumNeed,
    mostSide: ({ ny }) => (ny > 1 ? LIMITS.portableSide : LIMITS.longestProfile),
    misfit: sumMisfit,
    cost: ({ grid }) => WORK_PER_FACET * grid.nx * grid.ny,
    limits: { ...limits, ...limitsOfOneBounce(factor) },
    checks: {
      'short-patch': (conditions) => mirrorSpill(conditions),
      ...SAMPLING_CHECKS,
      ...SUM_CHECKS,
      ...NEAR_FIELD_CHECKS,
      'edge-diffraction': (known) => edgeDiffraction(factor, known, known.readings),
    },
  };
}

export const KIRCHHOFF: Method = approximation(kirchhoffFactor, LIMITS_OF_KIRCHHOFF, (situation) =>
  sumObjection(situation, true),
);

export const SMALL_SLOPE: Method = approximation(smallSlopeFactor, LIMITS_OF_SMALL_SLOPE, (situation) =>
  situation.stations.antennas ? { cause: 'far-field-only' } : sumObjection(situation, false),
);
