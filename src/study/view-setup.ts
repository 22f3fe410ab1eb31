// Where the source and the receivers are, from the wave and geometry parameters.
import { InputError } from '../physics/diagnostics.ts';
import { specularGeometry, type Geometry } from '../physics/geometry.ts';
import type { Illumination } from '../physics/illumination.ts';
import { LIMITS } from '../physics/parameter-types.ts';
import { wavelengthOf, type Parameters } from '../physics/parameters.ts';
import type { ResolvedParameters } from './report.ts';

export interface ViewSetup {
  specular: Geometry;
  directions: Geometry[];
  illumination: Illumination;
  parameters: ResolvedParameters;
}

export function specularOf(parameters: Parameters): Geometry {
  return specularGeometry({ wavelength: wavelengthOf(parameters), grazing: parameters.grazing ?? 30 });
}

export function setUpView(parameters: Parameters, rowsPerDirection: number = 1): ViewSetup {
  const specular = specularOf(parameters);
  const { wavelength, grazing } = specular;
  const { receiverGrazing = [grazing], azimuth = [0], illumination = 'uniform' } = parameters;
  const rows = rowsPerDirection * receiverGrazing.length * azimuth.length;
  if (rows > LIMITS.rows) {
    throw new InputError(
      `The lists of roughness, --receiver-grazing and --azimuth make ${rows} rows, and the limit is ${LIMITS.rows}. Shorten one.`,
    );
  }
  return {
    specular,
    directions: receiverGrazing.flatMap((up) =>
      azimuth.map((round) => ({ ...specular, receiverGrazing: up, azimuth: round })),
    ),
    illumination,
    parameters: { wavelength, grazing, receiverGrazing, azimuth, illumination },
  };
}
