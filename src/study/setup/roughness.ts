import { InputError, type Naming } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { brief } from '../../base/numbers.ts';
import { refuseTogether, type Parameters } from '../../parameters/schema.ts';
import { roughnessOf, type Geometry } from '../../physics/scattering/geometry.ts';

/** What may raise a sea. A level holds the one that was given. */
export const SEA_CAUSES = ['wind', 'seaState', 'waveHeight'] as const;

/** One rms height, and the √g it gives at specular. */
export interface Level extends Pick<Parameters, (typeof SEA_CAUSES)[number]> {
  roughness: number;
  rmsHeight: number;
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
