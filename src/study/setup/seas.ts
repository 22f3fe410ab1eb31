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

/** The sea's spectrum, where the parameters name or imply one. */
export function seaNameOf(parameters: Parameters): SeaName | undefined {
  const { spectrum } = parameters;
  if (isSeaName(spectrum)) return spectrum;
  const cause = (['wind', 'seaState', 'waveHeight', 'peakPeriod'] as const).find(
    (name) => parameters[name] !== undefined,
  );
  if (cause && spectrum) {
    throw new InputError(
      `${flagOf(cause)} describes a sea, and --spectrum ${spectrum} is not one. Use ${SEA_NAMES.join(', ')}, or give --rms-height.`,
    );
  }
  return cause && 'pierson-moskowitz';
}

export interface WindHeight {
  rmsHeight: number;
  wind?: number;
  seaState?: number;
  waveHeight?: number;
}

/** The whole sea's σ for each wind, sea state or wave height that is given. */
export function windHeights(parameters: Sweep): WindHeight[] | undefined {
  refuseTogether(parameters, 'rmsHeight', 'roughness', 'seaState', 'wind', 'waveHeight');
  if (parameters.waveHeight !== undefined)
    return eachValue(parameters, 'waveHeight').map(({ waveHeight }) => ({
      waveHeight,
      rmsHeight: waveHeight! / 4,
    }));
  if (parameters.seaState !== undefined)
    return eachValue(parameters, 'seaState').map(({ seaState }) => ({
      seaState,
      rmsHeight: SEA_STATE_HEIGHTS[seaState!],
    }));
  if (parameters.wind === undefined) return undefined;
  return eachValue(parameters, 'wind').map(({ wind }) => ({
    wind,
    rmsHeight: heightInWind(parameters.spectrum, wind!),
  }));
}

export function heightInWind(spectrum: string | undefined, wind: number): number {
  return spectrum === 'elfouhaily' && wind > 0 ? elfouhailySea(wind).rmsHeight : windSeaHeight(wind);
}

/** With no peak period, it is fully developed. */
export function seaOf(spectrum: SeaName, { rmsHeight, wind }: WindHeight, peakPeriod?: number): Sea {
  if (spectrum === 'elfouhaily') return elfouhailySea(wind ?? elfouhailyWind(rmsHeight));
  return {
    spectrum,
    rmsHeight,
    peak: peakPeriod ? peakOfPeriod(peakPeriod) : DEVELOPED_STEEPNESS / rmsHeight,
  };
}
