// A sea on the page. The state holds its σ and perhaps its peak period, and its wind and lengths follow from those.
import { TAU } from '../../base/numbers.ts';
import { applies, type ParameterName } from '../../parameters/schema.ts';
import { windSeaHeight } from '../../physics/surface/sea-state.ts';
import { isSeaName, type Sea } from '../../physics/surface/seas.ts';
import { defaultSeaSpacing } from '../../study/setup/sea-surfaces.ts';
import { seaOf } from '../../study/setup/seas.ts';
import type { State } from './state.ts';

export function peakPeriodOf(state: State): number | undefined {
  return (applies('peakPeriod', state) && state.peakPeriod) || undefined;
}

export function shownSea(state: State): Sea | undefined {
  const { spectrum, rmsHeight } = state;
  return isSeaName(spectrum) ? seaOf(spectrum, { rmsHeight }, peakPeriodOf(state)) : undefined;
}

/** The wind that raises this sea, if it is fully developed. */
export function windOf(state: State): number | undefined {
  const sea = shownSea(state);
  return sea && !peakPeriodOf(state) ? (sea.wind ?? Math.sqrt(sea.rmsHeight / windSeaHeight(1))) : undefined;
}

/** Whether a setting has any effect. A sea chooses its own spacing. */
export function isInPlay(name: ParameterName, state: State): boolean {
  return applies(name, state) && !(name === 'spacing' && isSeaName(state.spectrum));
}

/** The state with a sea's own lengths, for all that measures the scene. The user's own are kept for other spectra. */
export function withSeaLengths(state: State): State {
  const sea = shownSea(state);
  if (!sea) return state;
  const spacing = defaultSeaSpacing(sea, { nx: state.size, ny: state.size });
  return { ...state, spacing, correlationLength: TAU / sea.peak / 4, anisotropy: 1 };
}
