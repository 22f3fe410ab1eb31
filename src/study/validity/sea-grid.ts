// Whether a grid suits a sea. It has no one correlation length, so it is judged by what it holds.
import { brief } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';

export interface HeldSea {
  peakWavelength: number;
  /** The share of the sea's variance that the grid holds. */
  held: number;
  /** Whether the spacing is as fine as it is for the Bragg waves' sake. */
  followsReceivers: boolean;
}

export interface SeaSampling extends HeldSea {
  /** The peak wavelengths along the patch's shorter side, and the samples in each. */
  peaks: number;
  samplesPerPeak: number;
  /** For B, where the heights have one. */
  base?: { samples: number; perPatch: number };
}

const LEAST_PEAKS = 4;
const SLACK = 1 - 1e-9;

export function missingVariance({
  held,
  peaks,
  samplesPerPeak,
  peakWavelength,
  followsReceivers,
}: SeaSampling): string | false {
  if (held >= 0.95) return false;
  const lead = `The grid holds only ${brief(100 * held, 2)}% of the sea's variance, and the results are for that part.`;
  if (peaks > samplesPerPeak / 4)
    return `${lead} It lacks the short waves. Use a spacing of ${formatLength(peakWavelength / 16)} or less.`;
  const span = `a patch of ${formatLength(LEAST_PEAKS * peakWavelength)}, which is ${brief(LEAST_PEAKS / peaks, 2)} times this one`;
  return followsReceivers
    ? `${lead} Its spacing keeps the Bragg waves that the receiver sees, but it lacks the long waves that tilt them and dim the mirror. Those need ${span}: use a larger size, or a profile.`
    : `${lead} It lacks the long waves, which need ${span}. Use a larger size or a wider spacing.`;
}

export function coarseSeaGrid({ base }: SeaSampling): string | false {
  return (
    base !== undefined &&
    base.samples < 4 * SLACK &&
    `The base length spans ${brief(base.samples, 2)} samples, too few to follow the wave groups. Use a finer spacing or a longer base length, so that it spans 4 or more.`
  );
}

export function smallSeaPatch(sea: SeaSampling): string | false {
  const { peaks, base } = sea;
  if (missingVariance(sea)) return false;
  if (peaks < LEAST_PEAKS * SLACK)
    return `The patch spans ${brief(peaks, 2)} peak wavelengths, too few waves to stand for a wide sea. Use a larger size or a wider spacing, so that it spans ${LEAST_PEAKS} or more.`;
  return (
    base !== undefined &&
    base.perPatch < 8 * SLACK &&
    `The patch spans ${brief(base.perPatch, 2)} base lengths, too few wave groups to stand for a wide sea. Use a larger size or a shorter base length, so that it spans 8 or more.`
  );
}
