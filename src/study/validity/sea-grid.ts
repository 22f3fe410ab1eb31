// Whether a grid suits a sea. It has no one correlation length, so it is judged by what it holds.
import { brief, counted } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import type { HeldSea } from '../setup/surface-setup.ts';
import { SLACK } from './grid-needs.ts';

export interface SeaSampling extends HeldSea {
  /** The peak wavelengths along the patch's shorter side, and the samples in each. */
  peaks: number;
  samplesPerPeak: number;
  /** For B, where the heights have one. */
  base?: { length: number; samples: number; perPatch: number };
}

export const LEAST_PEAKS = 4;
export const LEAST_HELD = 0.95;

type GridFinding = { message: string; values: Record<string, number>; ofGrid: true };

export function missingVariance({
  held,
  peaks,
  samplesPerPeak,
  peakWavelength,
  followsReceivers,
}: SeaSampling): GridFinding | false {
  if (held >= LEAST_HELD) return false;
  const span = `a patch of ${formatLength(LEAST_PEAKS * peakWavelength)}, ${brief(LEAST_PEAKS / peaks, 2)} times this one`;
  const lack =
    peaks > samplesPerPeak / 4
      ? 'It lacks the short waves.'
      : followsReceivers
        ? `Its spacing keeps the Bragg waves that the receiver sees, but it lacks the long waves that tilt them and dim the mirror. Those need ${span}.`
        : `It lacks the long waves, which need ${span}.`;
  return {
    message: `The grid holds only ${brief(100 * held, 2)}% of the sea's variance, and the results are for that part. ${lack}`,
    values: { held, peakWavelength },
    ofGrid: true,
  };
}

export function coarseSeaGrid({ base }: SeaSampling): GridFinding | false {
  return (
    base !== undefined &&
    base.samples < 4 * SLACK && {
      message: `The base length spans ${counted(brief(base.samples, 2), 'sample')}, and it takes 4 to follow the wave groups.`,
      values: { samples: base.samples },
      ofGrid: true,
    }
  );
}

export function smallSeaPatch(sea: SeaSampling): GridFinding | false {
  const { peaks, base } = sea;
  if (missingVariance(sea)) return false;
  if (peaks < LEAST_PEAKS * SLACK)
    return {
      message: `The patch spans ${counted(brief(peaks, 2), 'peak wavelength')}, and it takes ${LEAST_PEAKS} to stand for a wide sea.`,
      values: { lengths: peaks },
      ofGrid: true,
    };
  return (
    base !== undefined &&
    base.perPatch < 8 * SLACK && {
      message: `The patch spans ${counted(brief(base.perPatch, 2), 'base length')}, and it takes 8 wave groups to stand for a wide sea.`,
      values: { lengths: base.perPatch },
      ofGrid: true,
    }
  );
}
