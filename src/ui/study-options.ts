// The page's state, as the options that the studies and the command take.
import { roughnessOf, specularGeometry, type Geometry } from '../physics/geometry.ts';
import type { SimulateOptions } from '../study/simulate.ts';
import type { State } from './state.ts';

export function geometryOf({ waveSpeed, frequency, grazing }: State): Geometry {
  return specularGeometry({ wavelength: waveSpeed / frequency, grazing });
}

/** √g in the mirror direction. */
export function mirrorRoughness(state: State): number {
  return roughnessOf(specularGeometry(geometryOf(state)), state.rmsHeight);
}

/** What fixes the surfaces apart from their rms height. */
export function surfaceOptions({ model, correlationLength, size, spacing, seed }: State): SimulateOptions {
  return { model, correlationLength, size, spacing, seed };
}

/** The run whose receiver is in the mirror direction. */
export function mirrorOptions(state: State): SimulateOptions {
  const { frequency, waveSpeed, grazing, rmsHeight, patches } = state;
  return { frequency, waveSpeed, grazing, rmsHeight, ...surfaceOptions(state), patches };
}
