// The page's state, as the options that the studies and the command take.
import { roughnessOf, specularGeometry, type Geometry } from '../../physics/scattering/geometry.ts';
import type { HeightModel } from '../../physics/surface/height-models.ts';
import type { GenerateOptions } from '../../study/generate.ts';
import type { SimulateOptions } from '../../study/simulation/plan.ts';
import type { State } from './state.ts';

export function geometryOf({ waveSpeed, frequency, grazing, receiverGrazing, azimuth }: State): Geometry {
  return { wavelength: waveSpeed / frequency, grazing, receiverGrazing: receiverGrazing ?? grazing, azimuth };
}

/** √g in the mirror direction. */
export function mirrorRoughness(state: State): number {
  return roughnessOf(specularGeometry(geometryOf(state)), state.rmsHeight);
}

export function modelOf({ model, shape }: State): HeightModel | number {
  return shape ?? model;
}

export function isAtMirror({ grazing, receiverGrazing, azimuth }: State): boolean {
  return (receiverGrazing ?? grazing) === grazing && azimuth === 0;
}

export function isNearField({ sourceRange, receiverRange }: State): boolean {
  return sourceRange !== null || receiverRange !== null;
}

/** The 3-D lobe is for the far field. */
export function showsLobe(state: State): boolean {
  return state.view === 'lobe' && !isNearField(state);
}

/** The state of each model on show: the first, and the one that it is compared with. */
export function modelStates(state: State): State[] {
  return state.compare ? [state, { ...state, model: state.compare, shape: null }] : [state];
}

/** What fixes the surfaces apart from their rms height. */
export function surfaceOptions(state: State): SimulateOptions {
  const { model, shape, spectrum, correlationLength, anisotropy, direction, size, spacing, seed } = state;
  return {
    ...(shape === null ? { model } : { shape }),
    spectrum,
    hurst: spectrum === 'power-law' ? state.hurst : undefined,
    correlationLength,
    baseLength: state.baseLength ?? undefined,
    anisotropy,
    direction,
    size,
    spacing,
    seed,
  };
}

/** The run whose receiver is in the mirror direction. */
export function mirrorOptions(state: State): SimulateOptions {
  const { frequency, waveSpeed, grazing, illumination, rmsHeight, patches } = state;
  return {
    frequency,
    waveSpeed,
    grazing,
    illumination,
    sourceRange: state.sourceRange ?? undefined,
    receiverRange: state.receiverRange ?? undefined,
    beamwidth: state.beamwidth ?? undefined,
    rmsHeight,
    ...surfaceOptions(state),
    patches,
  };
}

/** The run whose receiver is where the user put it. */
export function receiverOptions(state: State): SimulateOptions {
  const { receiverGrazing, azimuth } = geometryOf(state);
  return isAtMirror(state) ? mirrorOptions(state) : { ...mirrorOptions(state), receiverGrazing, azimuth };
}

/** The surface in the scene, as `generate` takes it. */
export function shownSurfaceOptions(state: State): GenerateOptions {
  const { frequency, waveSpeed, grazing, rmsHeight, time } = state;
  return { frequency, waveSpeed, grazing, rmsHeight, ...surfaceOptions(state), time };
}
