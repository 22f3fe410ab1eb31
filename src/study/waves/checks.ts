// Where an exact method is not to be trusted. Each warning names the cure.
import { brief, squaredMagnitude } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import { kirchhoffFactor } from '../../physics/scattering/factors.ts';
import type { Method } from '../methods/method.ts';
import { SAMPLING_CHECKS, SLACK, warningsFrom, type Checks, type Conditions } from '../validity/checks.ts';
import type { Reading } from '../validity/edges.ts';
import { beamFit, beamSides, MARCH_BELOW, resolvingCell } from './needs.ts';

type Known = Conditions & { readings: Reading[] };

const OF_BOTH: Checks<Known> = {
  'beam-too-wide': ({ grid, directions: [geometry], isGiven }) =>
    beamFit(grid, geometry) < SLACK &&
    `Part of the beam lies beyond the horizon, so it is not quite the beam that ρ assumes. It needs a patch ${formatLength(beamSides(geometry).x)} long. Use ${isGiven ? 'a larger map' : 'a larger size'} or a steeper angle.`,
  'weak-contrast': ({ observations: [{ boundary }] }) =>
    boundary.kind === 'electromagnetic' &&
    boundary.permittivity &&
    squaredMagnitude(boundary.permittivity) < 8 ** 2 &&
    'The surface is given an impedance, which needs a permittivity of about 8 or more. Use --method small-slope for this material.',
};

const OF_FULL_WAVE: Checks<Known> = {
  'wave-unresolved': ({ grid, observations, isGiven }) => {
    const cell = Math.min(...observations.map(resolvingCell));
    return (
      !isGiven &&
      SLACK * grid.dx > cell &&
      `The grid is too coarse for the full wave to be accurate. Use a spacing of ${formatLength(cell)} or less.`
    );
  },
  'not-converged': ({ readings }) => {
    const residual = Math.max(...readings.map((reading) => reading.residual ?? 0));
    return (
      residual > 1e-3 &&
      `A solve did not converge: its residual is ${brief(residual, 2)}. The surface may trap the wave. Use gentler slopes, or a finer spacing.`
    );
  },
  'power-mismatch': ({ readings }) => {
    const wrong = readings.find(({ reflected = 1, boundary }) => {
      const isLossy = boundary.kind === 'electromagnetic' && boundary.permittivity;
      return reflected > 1.02 || (!isLossy && reflected < 0.95);
    });
    return (
      wrong !== undefined &&
      `The sky holds ${brief(wrong.reflected!)} times the beam's power, so the power does not add up. Use ${wrong.reflected! < 1 ? 'a finer spacing, or a larger patch, since some runs off its edges' : 'gentler slopes, or a finer spacing'}.`
    );
  },
};

const OF_MARCH: Checks<Known> = {
  'too-steep-to-march': ({ slope, directions }) =>
    (slope > 0.25 ||
      directions.some(({ grazing, receiverGrazing }) => Math.max(grazing, receiverGrazing) > MARCH_BELOW)) &&
    `The march holds for angles up to about ${MARCH_BELOW}° and rms slopes up to 0.25${slope > 0.25 ? `, and the slope is ${brief(slope, 2)}` : ''}. Use --method full-wave.`,
};

/** Kirchhoff's theory stands beside an exact result. */
function exactMethod(limits: Checks<Known>): Method {
  return {
    factor: kirchhoffFactor,
    warnings: (conditions, readings) =>
      warningsFrom<Known>({ ...limits, ...OF_BOTH, ...SAMPLING_CHECKS }, { ...conditions, readings }),
  };
}

export const EXACT_METHODS = { 'full-wave': exactMethod(OF_FULL_WAVE), parabolic: exactMethod(OF_MARCH) };
