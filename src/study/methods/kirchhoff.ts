// The Kirchhoff approximation for a perfect conductor: each facet reflects as its tangent plane would.
import { brief } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import { obliquity } from '../../physics/scattering/geometry.ts';
import { inPercent, SLACK, type Checks } from '../validity/checks.ts';
import { mirrorSpill } from '../validity/mirror-spill.ts';
import type { Method } from './method.ts';
import { phaseSumMethod } from './phase-sum.ts';

const LIMITS_OF_KIRCHHOFF: Checks = {
  'short-correlation': ({ correlation, directions: [{ wavelength }] }) =>
    correlation &&
    correlation.shortest < SLACK * wavelength &&
    `The correlation length, ${formatLength(correlation.shortest)}, is under one wavelength, where the Kirchhoff approximation fails. Use a shorter wave or a longer correlation length.`,
  'steep-slopes': ({ slope }) =>
    slope > 0.4 &&
    `The rms slope is ${brief(slope, 2)}. Above 0.4 the wave bounces more than once, which the sum leaves out. Use a lower rms height or a longer correlation length.`,
  shadowing: ({ lit }) =>
    lit < 0.9 &&
    `Only ${inPercent(lit)} of the surface is lit, but the sum ignores shadows. Use a steeper grazing angle or gentler slopes.`,
  masking: ({ seen, lit }) =>
    seen < 0.9 &&
    lit >= 0.9 &&
    `The lowest receiver sees only ${inPercent(seen)} of the surface, but the sum ignores what is hidden. Raise the receiver.`,
  'short-patch': (conditions) => mirrorSpill(conditions),
};

export const KIRCHHOFF: Method = phaseSumMethod(obliquity, LIMITS_OF_KIRCHHOFF);
