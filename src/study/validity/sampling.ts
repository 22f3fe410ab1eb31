// Whether a grid suits a surface, whatever wave meets it. A sea has no one length, so it is judged by what is held of it.
import { brief, counted } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import { inPercent, type Checks, type Conditions, type Finding } from './checks.ts';
import { SLACK, type GridNeed } from './grid-needs.ts';
import type { Correlation, SeaSampling } from './hills.ts';

export const LEAST_HELD = 0.95;
const LEAST_PEAKS = 4;

export function hillsNeed(correlation: Correlation | null): Partial<GridNeed> {
  if (!correlation) return {};
  const { shortest, longest, sea } = correlation;
  if (!sea) return { spacing: shortest / 4, length: 8 * longest, width: 8 * longest };
  const spacing = Math.min(sea.peakWavelength / 16, (sea.base?.length ?? Infinity) / 4);
  const side = Math.max(LEAST_PEAKS * sea.peakWavelength, 8 * (sea.base?.length ?? 0));
  return { spacing, length: side, width: side };
}

function missingVariance(sea: SeaSampling): Finding | false {
  const { held, peaks, samplesPerPeak, peakWavelength, followsReceivers } = sea;
  if (held >= LEAST_HELD) return false;
  const span = `a patch of ${formatLength(LEAST_PEAKS * peakWavelength)}, ${brief(LEAST_PEAKS / peaks, 2)} times this one`;
  const lacksLong = followsReceivers
    ? `Its spacing keeps the Bragg waves that the receiver sees, but it lacks the long waves that tilt them and dim the mirror. Those need ${span}.`
    : `It lacks the long waves, which need ${span}.`;
  const lack = peaks > samplesPerPeak / 4 ? 'It lacks the short waves.' : lacksLong;
  const message = `The grid holds only ${inPercent(held)} of the sea's variance, and the results are for that part. ${lack}`;
  return { message, values: { held, peakWavelength }, ofGrid: true };
}

function fewSamples(samples: number, length: string, followed: string): Finding | false {
  const message = `${length} spans ${counted(brief(samples, 2), 'sample')}, and it takes 4 to follow the ${followed}.`;
  return samples < 4 * SLACK && { message, values: { samples }, ofGrid: true };
}

function fewLengths(lengths: number, unit: string, least: number, purpose: string): Finding | false {
  const message = `The patch spans ${counted(brief(lengths, 2), unit)}, and it takes ${least} ${purpose}.`;
  return lengths < least * SLACK && { message, values: { lengths }, ofGrid: true };
}

export const SAMPLING_CHECKS: Checks<Pick<Conditions, 'correlation'>> = {
  'missing-variance': ({ correlation }) => correlation?.sea && missingVariance(correlation.sea),
  'coarse-grid': ({ correlation }) => {
    if (!correlation) return false;
    const { sea, samples } = correlation;
    if (!sea) return fewSamples(samples, 'A correlation length', 'hills');
    return sea.base && fewSamples(sea.base.samples, 'The base length', 'wave groups');
  },
  'small-patch': ({ correlation }) => {
    if (!correlation) return false;
    const { sea, perPatch } = correlation;
    if (!sea) return fewLengths(perPatch, 'correlation length', 8, 'to stand for a wide surface');
    if (missingVariance(sea)) return false;
    return (
      fewLengths(sea.peaks, 'peak wavelength', LEAST_PEAKS, 'to stand for a wide sea') ||
      (sea.base && fewLengths(sea.base.perPatch, 'base length', 8, 'wave groups to stand for a wide sea'))
    );
  },
};
