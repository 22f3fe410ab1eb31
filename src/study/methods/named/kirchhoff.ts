import { brief } from '../../../base/numbers.ts';
import { formatLength } from '../../../base/units.ts';
import { kirchhoffFactor } from '../../../physics/scattering/factors.ts';
import { isBackscatter } from '../../../physics/scattering/geometry.ts';
import { SLACK } from '../../validity/grid-needs.ts';
import { sumObjection } from '../../validity/sum-range.ts';
import { approximation } from '../approximations.ts';
import type { Method } from '../method.ts';

export const METHOD: Method = approximation({
  title: 'Kirchhoff’s sum',
  factor: kirchhoffFactor,
  objection: (situation) => sumObjection(situation, true),
  limits: {
    'short-correlation': ({ correlation, antennas, directions: [{ wavelength }] }) =>
      correlation !== null &&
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
  },
});
