// The methods that are a factor on the phase sum, and where each stops holding.
import { brief, squaredMagnitude } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import type { MethodName } from '../../parameters/groups/material.ts';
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
  SLACK,
  someOf,
  SUM_CHECKS,
  warningsFrom,
  type Checks,
} from '../validity/checks.ts';
import { edgeWarnings } from '../validity/edges.ts';
import { mirrorSpill } from '../validity/mirror-spill.ts';
import { NEAR_FIELD_CHECKS } from '../validity/near-field.ts';
import { EXACT_METHODS } from '../waves/checks.ts';
import type { Method } from './method.ts';

const LIMITS_OF_KIRCHHOFF: Checks = {
  'short-correlation': ({ correlation, directions: [{ wavelength }] }) =>
    correlation &&
    correlation.shortest < SLACK * wavelength &&
    `The correlation length, ${formatLength(correlation.shortest)}, is under one wavelength, where the Kirchhoff approximation fails. Use --method small-slope, a shorter wave or longer hills.`,
  'steep-slopes': ({ slope }) =>
    slope > 0.4 &&
    `The rms slope is ${brief(slope, 2)}. Above 0.4 the wave bounces more than once, which the sum leaves out. Use lower or longer hills.`,
  'no-polarization-contrast': ({ observations }) =>
    observations.some(
      ({ geometry, boundary }) =>
        boundary.kind === 'electromagnetic' && isBackscatter(geometry) && geometry.grazing < 70,
    ) &&
    'In backscatter Kirchhoff gives hh = vv, which soil and sea do not under 70°. Use --method small-slope.',
};

const LIMITS_OF_SMALL_SLOPE: Checks = {
  // Ripples far shorter than the wave hardly scatter, and would make the slope depend on the grid.
  'slopes-not-small': ({ slopeOver, directions: [{ wavelength }] }) =>
    slopeOver(wavelength / 4) > 0.3 &&
    `The rms slope over a quarter wavelength is ${brief(slopeOver(wavelength / 4), 2)}. Above 0.3 the small-slope method lacks terms that matter, most of all in hh. Use lower or longer hills.`,
};

/** What neither method has: shadows, and a second bounce. */
function limitsOfOneBounce(factor: SumFactor): Checks {
  return {
    shadowing: ({ lit }) =>
      lit < 0.9 &&
      `Only ${inPercent(lit)} of the surface is lit, but the sum ignores shadows. Use a steeper grazing angle or gentler slopes.`,
    masking: ({ seen, lit }) =>
      seen < 0.9 &&
      lit >= 0.9 &&
      `The lowest receiver sees only ${inPercent(seen)} of the surface, but the sum ignores what is hidden. Raise the receiver.`,
    'short-patch': (conditions) => mirrorSpill(conditions),
    'no-depolarization': ({ observations }) => {
      const empty = observations.filter(
        ({ geometry, boundary }) =>
          boundary.kind === 'electromagnetic' &&
          ['hv', 'vh', 'rr'].includes(boundary.channel) &&
          squaredMagnitude(factorFor(factor, boundary, geometry)) === 0,
      );
      return (
        empty.length > 0 &&
        `One bounce does not depolarise in the plane of incidence, so ${someOf(empty.length, observations.length, 'row')} ${empty.length > 1 ? 'hold' : 'holds'} no power. A real surface gives a little. Move the receiver out of the plane with --azimuth.`
      );
    },
  };
}

function approximation(factor: SumFactor, limits: Checks): Method {
  const checks = {
    ...limits,
    ...limitsOfOneBounce(factor),
    ...SAMPLING_CHECKS,
    ...SUM_CHECKS,
    ...NEAR_FIELD_CHECKS,
  };
  return {
    factor,
    warnings: (conditions, readings) => [
      ...warningsFrom(checks, conditions),
      ...edgeWarnings(factor, conditions, readings),
    ],
  };
}

export const METHODS: Record<MethodName, Method> = {
  kirchhoff: approximation(kirchhoffFactor, LIMITS_OF_KIRCHHOFF),
  'small-slope': approximation(smallSlopeFactor, LIMITS_OF_SMALL_SLOPE),
  ...EXACT_METHODS,
};
