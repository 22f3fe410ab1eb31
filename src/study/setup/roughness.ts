import { InputError, type Naming } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { brief } from '../../base/numbers.ts';
import { refuseTogether, type Parameters } from '../../parameters/schema.ts';
import { roughnessOf, type Geometry } from '../../physics/scattering/geometry.ts';

/** One rms height, and the √g it gives at specular. */
export interface Level {
  roughness: number;
  rmsHeight: number;
  /** What raised a sea, where one was given. */
  wind?: number;
  seaState?: number;
  waveHeight?: number;
}

export function levelsOf(parameters: Parameters, specular: Geometry, fallback: readonly number[]): Level[] {
  refuseTogether(parameters, 'rmsHeight', 'roughness');
  const perMetre = roughnessOf(specular, 1);
  const levels =
    parameters.rmsHeight?.map((rmsHeight) => ({ rmsHeight, roughness: rmsHeight * perMetre })) ??
    (parameters.roughness ?? fallback).map((roughness) => ({ roughness, rmsHeight: roughness / perMetre }));
  const excessive = levels.find(({ roughness }) => roughness > LIMITS.roughness);
  if (excessive) {
    throw new InputError(
      (named) =>
        `${named('rmsHeight')} ${brief(excessive.rmsHeight)} m is a roughness of ${brief(excessive.roughness)} for this wave, and the limit is ${LIMITS.roughness}. Check its unit, or lower it.`,
    );
  }
  return levels;
}

/** The setting that gives as good as a mirror. */
export function faintest(named: Naming): string {
  return named.lacks?.('roughness') ? named('rmsHeight', '1nm') : named('roughness', '1e-9');
}
