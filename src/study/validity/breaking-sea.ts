// A sea so steep that its waves would have broken.
import { warning, type Remedy, type Warning } from '../../base/diagnostics.ts';
import { brief, TAU } from '../../base/numbers.ts';
import { GRAVITY } from '../../physics/surface/seas.ts';
import { ownStatistics } from '../setup/own-statistics.ts';
import type { SurfaceSetup } from '../setup/surface-setup.ts';

/**
 * The significant height over the peak wavelength. The steepest seas on record have 1/15 (DNV-RP-C205). At 1/10 the
 * higher waves pass Stokes's limit of 1/7.
 */
const STEEPNESS = { seen: 1 / 15, breaking: 1 / 10 };
/** That of the face of Stokes's highest wave, at 30°. */
const STEEPEST_SLOPE = Math.tan(Math.PI / 6);

/** For the highest of a surface's levels. */
export function breakingSeaWarnings(surface: SurfaceSetup): Warning[] {
  const { sea, levels, baseLength } = surface;
  if (!sea) return [];
  const rmsHeight = Math.max(...levels.map((level) => level.rmsHeight));
  const waveHeight = (4 * rmsHeight) / Math.sqrt(sea.held);
  const steepness = waveHeight / sea.peakWavelength;
  const { slope } = ownStatistics(surface, rmsHeight);
  const isTooHigh = steepness > STEEPNESS.breaking;
  if (!isTooHigh && slope <= STEEPEST_SLOPE) return [];

  const peakWavelength = Math.max(sea.peakWavelength, waveHeight / STEEPNESS.seen);
  const hasShortGroups = surface.recipe.law !== 'normal' && baseLength < sea.peakWavelength;
  const remedy: Remedy = {
    ...(peakWavelength > sea.peakWavelength && {
      peakPeriod: Number((1.05 * Math.sqrt((TAU * peakWavelength) / GRAVITY)).toPrecision(2)),
    }),
    ...(hasShortGroups && { baseLength: Number(peakWavelength.toPrecision(2)) }),
  };
  const cause = isTooHigh
    ? `Its significant height is ${brief(steepness, 2)} of its peak wavelength, where real seas stay under ${brief(STEEPNESS.seen, 2)}, and its rms slope is ${brief(slope, 3)}.`
    : `Its rms slope is ${brief(slope, 3)}, and no water wave has a face steeper than ${brief(STEEPEST_SLOPE, 2)}.`;
  return [
    warning('breaking-sea', `This sea would have broken. ${cause}`, {
      values: { steepness, slope },
      remedies: Object.keys(remedy).length > 0 ? [remedy] : [],
    }),
  ];
}
