import { InputError } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { withoutUndefined } from '../../base/objects.ts';
import {
  flagOf,
  GEOMETRY_PARAMETERS,
  wavelengthOf,
  withDefaults,
  type Filled,
  type Parameters,
  type Stated,
} from '../../parameters/schema.ts';
import { specularGeometry, type Geometry } from '../../physics/scattering/geometry.ts';
import type { Illumination } from '../../physics/scattering/illumination.ts';
import type { Antennas } from '../../physics/scattering/near-field.ts';

/** The source and the receivers, and how the source lights the patch. */
export interface Stations {
  specular: Geometry;
  directions: Geometry[];
  illumination: Illumination;
  /** Present in the near field. */
  antennas?: Antennas;
  parameters: Filled<(typeof GEOMETRY_PARAMETERS)[number]> & Stated<'wavelength' | 'receiverGrazing'>;
}

export function specularOf(parameters: Parameters): Geometry {
  return specularGeometry({ wavelength: wavelengthOf(parameters), ...withDefaults(parameters, ['grazing']) });
}

function antennasOf(parameters: Parameters, wavelength: number): Antennas | undefined {
  const { sourceRange, receiverRange, beamwidth } = parameters;
  if (beamwidth !== undefined && sourceRange === undefined) {
    throw new InputError('--beamwidth needs --source-range, which sets how wide the beam is on the surface.');
  }
  if (sourceRange === undefined && receiverRange === undefined) return undefined;
  for (const name of ['sourceRange', 'receiverRange'] as const) {
    if (parameters[name]! < wavelength)
      throw new InputError(`${flagOf(name)} must be one wavelength or more.`);
  }
  if (parameters.hemisphere) {
    throw new InputError(
      '--hemisphere is for the far field. Drop the ranges, or list directions with --receiver-grazing and --azimuth.',
    );
  }
  return { sourceRange, receiverRange, beamwidth };
}

export function setUpStations(parameters: Parameters, rowsPerDirection: number = 1): Stations {
  const specular = specularOf(parameters);
  const { wavelength, grazing } = specular;
  const filled = withDefaults(parameters, GEOMETRY_PARAMETERS, wavelength);
  const { receiverGrazing = [grazing], azimuth } = filled;
  const antennas = antennasOf(parameters, wavelength);
  // A beam takes the place of the illumination.
  const illumination = antennas?.beamwidth === undefined ? filled.illumination : 'uniform';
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
    antennas,
    parameters: withoutUndefined({ wavelength, ...filled, receiverGrazing, illumination }),
  };
}
