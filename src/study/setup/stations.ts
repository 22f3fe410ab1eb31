import { InputError } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { withoutUndefined } from '../../base/objects.ts';
import {
  GEOMETRY_PARAMETERS,
  wavelengthOf,
  withDefaults,
  type Filled,
  type Parameters,
  type Stated,
} from '../../parameters/schema.ts';
import { eachValue, oneOrSeveral, type Sweep } from '../../parameters/sweeps.ts';
import { specularGeometry, type Geometry } from '../../physics/scattering/geometry.ts';
import type { Illumination } from '../../physics/scattering/illumination.ts';
import type { Antennas } from '../../physics/scattering/near-field.ts';

/** The source and the receivers, and how the source lights the patch. */
export interface Stations {
  /** Of the first wave, where there is a sweep. */
  specular: Geometry;
  /** Each receiver, for each wave. */
  directions: Geometry[];
  illumination: Illumination;
  /** Present in the near field. */
  antennas?: Antennas;
  /** Whether every direction is wanted, for a hemisphere. */
  isWholeSky: boolean;
  parameters: Filled<(typeof GEOMETRY_PARAMETERS)[number]> &
    Stated<'wavelength' | 'waveSpeed' | 'receiverGrazing'>;
}

export function specularOf(parameters: Parameters): Geometry {
  return specularGeometry({ wavelength: wavelengthOf(parameters), ...withDefaults(parameters, ['grazing']) });
}

function antennasOf(parameters: Parameters, wavelength: number): Antennas | undefined {
  const { sourceRange, receiverRange, beamwidth } = parameters;
  if (beamwidth !== undefined && sourceRange === undefined) {
    throw new InputError(
      (named) =>
        `${named('beamwidth')} needs ${named('sourceRange')}, which sets how wide the beam is on the surface.`,
    );
  }
  if (sourceRange === undefined && receiverRange === undefined) return undefined;
  for (const name of ['sourceRange', 'receiverRange'] as const) {
    if (parameters[name]! < wavelength)
      throw new InputError((named) => `${named(name)} must be one wavelength or more.`);
  }
  if (parameters.hemisphere) {
    throw new InputError(
      (named) =>
        `${named('hemisphere')} is for the far field. Drop the ranges, or list directions with ${named('receiverGrazing')} and ${named('azimuth')}.`,
    );
  }
  return { sourceRange, receiverRange, beamwidth };
}

/** The mirror geometry of each wavelength, at each grazing angle. */
export function wavesOf(parameters: Sweep): Geometry[] {
  const colours = eachValue(parameters, parameters.wavelength ? 'wavelength' : 'frequency');
  const angles = eachValue(parameters, 'grazing').length;
  refuseTooManyRows(colours.length * angles);
  return colours.flatMap((own) => eachValue(own, 'grazing').map(specularOf));
}

export function refuseTooManyRows(rows: number): void {
  if (rows > LIMITS.rows)
    throw new InputError(
      `The lists make ${rows} rows or more, and the limit is ${LIMITS.rows}. Shorten one.`,
    );
}

export function setUpStations(parameters: Sweep): Stations {
  const waves = wavesOf(parameters);
  const valuesOf = (name: keyof Geometry): number[] => [...new Set(waves.map((wave) => wave[name]))];
  const [wavelengths, grazings] = [valuesOf('wavelength'), valuesOf('grazing')];
  const filled = withDefaults(parameters, ['waveSpeed', ...GEOMETRY_PARAMETERS]);
  const { receiverGrazing, azimuth, backscatter } = filled;
  if (backscatter && (parameters.receiverGrazing || parameters.azimuth))
    throw new InputError(
      '--backscatter keeps the receiver at the source. Drop --receiver-grazing and --azimuth.',
    );
  if (parameters.hemisphere && waves.length > 1)
    throw new InputError('--hemisphere takes one wave at one grazing angle. Run once for each.');
  const antennas = antennasOf(parameters, Math.max(...wavelengths));
  // A beam takes the place of the illumination.
  const illumination = antennas?.beamwidth === undefined ? filled.illumination : 'uniform';
  refuseTooManyRows(waves.length * (receiverGrazing?.length ?? 1) * azimuth.length);
  const followsSource = backscatter || grazings.length > 1;
  return {
    specular: waves[0],
    directions: waves.flatMap((wave) =>
      (receiverGrazing ?? [wave.grazing]).flatMap((up) =>
        (backscatter ? [180] : azimuth).map((round) => ({ ...wave, receiverGrazing: up, azimuth: round })),
      ),
    ),
    illumination,
    antennas,
    isWholeSky: parameters.hemisphere === true,
    parameters: withoutUndefined({
      wavelength: oneOrSeveral(wavelengths),
      ...filled,
      grazing: oneOrSeveral(grazings),
      receiverGrazing: receiverGrazing ?? (followsSource ? undefined : grazings),
      azimuth: backscatter ? undefined : azimuth,
      illumination,
    }) as Stations['parameters'],
  };
}
