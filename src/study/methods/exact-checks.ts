// Where an exact method is not to be trusted.
import { brief, roundedUp } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import type { Grid } from '../../physics/math/grid.ts';
import { MOST_IMBALANCE, type Quality } from '../validity/quality.ts';
import type { Measured } from './method.ts';
import { SAMPLING_CHECKS, type Checks, type Finding } from '../validity/checks.ts';
import type { Reading } from '../validity/edges.ts';
import { SLACK } from '../validity/grid-needs.ts';
import { hasRipples } from '../validity/hills.ts';
import { beamFit, beamSides, hasWeakContrast, MARCH_BELOW, resolvesWave } from '../waves/needs.ts';
import { marchesRipples, solvesRipples } from '../waves/ripples.ts';

const MOST_RESIDUAL = 1e-3;

/** Whether some patch of a full-wave row was not solved. */
export function isUnsolved({ residual = 0, imbalance = 0 }: Partial<Quality>): boolean {
  return residual > MOST_RESIDUAL || imbalance > MOST_IMBALANCE;
}

export const LIMITS_OF_BOTH: Checks<Measured> = {
  'weak-contrast': ({ observations: [{ boundary }] }) =>
    hasWeakContrast(boundary) && {
      message: 'The surface is given an impedance, which needs a permittivity of about 8 or more.',
      remedies: [{ method: 'small-slope' }],
    },
};

export const LIMITS_OF_MARCH: Checks<Measured> = {
  'too-steep-to-march': ({ slope, directions }) => {
    const angle = Math.max(
      ...directions.map(({ grazing, receiverGrazing }) => Math.max(grazing, receiverGrazing)),
    );
    return (
      (slope > 0.25 || angle > MARCH_BELOW) && {
        message: `The march is accurate for angles up to about ${MARCH_BELOW}° and rms slopes up to 0.25${slope > 0.25 ? `, and the slope is ${brief(slope, 2)}` : ''}.`,
        values: { slope, angle },
      }
    );
  },
};

const OF_BOTH: Checks<Measured> = {
  'beam-too-wide': ({ grid, directions: [geometry] }) =>
    beamFit(grid, geometry) < SLACK && {
      message: `Part of the beam lies beyond the horizon, so it is not quite the beam that ρ assumes. It needs a patch ${formatLength(roundedUp(beamSides(geometry).x, { digits: 3 }))} long.`,
      values: { length: beamSides(geometry).x },
      ofGrid: true,
    },
  ...SAMPLING_CHECKS,
};

function missingRipples({ dx }: Grid): Finding {
  return {
    message: 'The grid is too coarse for the ripples that scatter to a receiver, so its power reads low.',
    values: { spacing: dx },
    ofGrid: true,
  };
}

export const OF_MARCH: Checks<Measured> = {
  'ripples-missing': ({ grid, directions }) =>
    !directions.every((geometry) => marchesRipples(grid, geometry)) && missingRipples(grid),
  ...OF_BOTH,
};

function isMismatched({ reflected = 1, imbalance = 0, boundary }: Reading): boolean {
  const isLossy = boundary.kind === 'electromagnetic' && boundary.permittivity;
  return imbalance > MOST_IMBALANCE || reflected > 1.02 || (!isLossy && reflected < 0.95);
}

export const OF_FULL_WAVE: Checks<Measured> = {
  'wave-unresolved': ({ grid, observations, isGiven, slope }) =>
    !isGiven &&
    !observations.every((observation) => resolvesWave(grid, observation, slope)) && {
      message: 'The cells are too long, along the slopes, for the full wave to be accurate.',
      values: { spacing: grid.dx, slope },
      ofGrid: true,
    },
  'ripples-missing': ({ grid, hills, observations, isGiven }) =>
    !isGiven &&
    hasRipples(hills) &&
    !observations.every((view) => solvesRipples(grid, view)) &&
    missingRipples(grid),
  'not-converged': ({ readings }) => {
    const residual = Math.max(...readings.map((reading) => reading.residual ?? 0));
    return (
      residual > MOST_RESIDUAL && {
        message: `A solve did not converge: its residual is ${brief(residual, 2)}. The surface may trap the wave, or be too steep for its cells.`,
        values: { residual },
      }
    );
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
  ...OF_BOTH,
};
