// The seas that a run names, before any grid holds them.
import { flagOf, InputError } from '../../base/diagnostics.ts';
import { refuseTogether, type Parameters } from '../../parameters/schema.ts';
import { eachValue, type Sweep } from '../../parameters/sweeps.ts';
import { SEA_STATE_HEIGHTS, windSeaHeight } from '../../physics/surface/sea-state.ts';
import {
  DEVELOPED_STEEPNESS,
  elfouhailySea,
  elfouhailyWind,
  isSeaName,
  peakOfPeriod,
  SEA_NAMES,
  type Sea,
  type SeaName,
} from '../../physics/surface/seas.ts';
import { SEA_CAUSES, type Level } from './roughness.ts';

/** The sea's spectrum, where the parameters name or imply one. */
export function seaNameOf(parameters: Parameters): SeaName | undefined {
  const { spectrum } = parameters;
  if (isSeaName(spectrum)) return spectrum;
  const cause = [...SEA_CAUSES, 'peakPeriod' as const].find((name) => parameters[name] !== undefined);
  if (cause && spectrum) {
    throw new InputError(
      `${flagOf(cause)} describes a sea, and --spectrum ${spectrum} is not one. Use ${SEA_NAMES.join(', ')}, or give --rms-height.`,
    );
  }
  return cause && 'pierson-moskowitz';
}

export type WindHeight = Omit<Level, 'roughness'>;

/** The whole sea's σ for each wind, sea state or wave height that is given. */
export function windHeights(parameters: Sweep): WindHeight[] | undefined {
  refuseTogether(parameters, 'rmsHeight', 'roughness', 'seaState', 'wind', 'waveHeight');
  const cause = SEA_CAUSES.find((name) => parameters[name] !== undefined);
  if (!cause) return undefined;
  const heightOf = {
    wind: (wind: number) => heightInWind(parameters.spectrum, wind),
    seaState: (state: number) => SEA_STATE_HEIGHTS[state],
    waveHeight: (significant: number) => significant / 4,
  }[cause];
  return eachValue(parameters, cause).map((own) => ({
    [cause]: own[cause],
    rmsHeight: heightOf(own[cause]!),
  }));
}

export function heightInWind(spectrum: string | undefined, wind: number): number {
  return spectrum === 'elfouhaily' && wind > 0 ? elfouhailySea(wind).rmsHeight : windSeaHeight(wind);
}

/** With no peak period, it is fully developed. */
export function seaOf(spectrum: SeaName, { rmsHeight, wind }: WindHeight, peakPeriod?: number): Sea {
  if (spectrum === 'elfouhaily') return elfouhailySea(wind ?? elfouhailyWind(rmsHeight));
  const peak = peakPeriod ? peakOfPeriod(peakPeriod) : DEVELOPED_STEEPNESS / rmsHeight;
  return { spectrum, rmsHeight, peak };
}
