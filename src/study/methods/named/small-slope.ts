import { brief, clamp } from '../../../base/numbers.ts';
import { smallSlopeFactor } from '../../../physics/scattering/factors.ts';
import { sumObjection } from '../../validity/sum-range.ts';
import { approximation } from '../approximations.ts';
import type { Method } from '../method.ts';

export const METHOD: Method = approximation({
  title: 'The small-slope sum',
  factor: smallSlopeFactor,
  objection: (situation) =>
    situation.stations.antennas ? { cause: 'far-field-only' } : sumObjection(situation, false),
  limits: {
    // Ripples far shorter than the wave hardly scatter, and would make the slope depend on the grid.
    'slopes-not-small': ({ grid, hills, rmsHeight, directions: [{ wavelength }] }) => {
      const samples = clamp(Math.round(wavelength / 4 / grid.dx), 1, Math.ceil(grid.nx / 4));
      const slope = (rmsHeight * hills.stepOver(samples)) / (samples * grid.dx);
      const message = `The rms slope over a quarter wavelength is ${brief(slope, 2)}. Above 0.3 the small-slope method lacks terms that matter, most of all in hh.`;
      return slope > 0.3 && { message, values: { slope } };
    },
  },
});
