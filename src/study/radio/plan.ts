// Turns the options of `link` into a path, with every default filled in.
import { InputError } from '../../base/diagnostics.ts';
import { linspace, type Complex } from '../../base/numbers.ts';
import { withoutUndefined } from '../../base/objects.ts';
import { PATH } from '../../parameters/groups/radio.ts';
import {
  flagOf,
  namesOf,
  readParameters,
  refuseTogether,
  WAVE_PARAMETERS,
  wavelengthOf,
  withDefaults,
  type Parameters,
  type Stated,
} from '../../parameters/schema.ts';
import { LINK_PARAMETERS, type LinkOptions } from '../../parameters/studies.ts';
import {
  SEA_BAND,
  seaPermittivity,
  SOIL_BAND,
  soilPermittivity,
} from '../../physics/material/permittivity.ts';
import { PATH_AXES } from '../../physics/radio/choices.ts';
import type { PathSweep } from '../../physics/radio/fades.ts';
import { EARTH_RADIUS } from '../../physics/radio/two-ray.ts';
import { CURVE_MODELS, type CurveModel } from '../../physics/surface/height-models.ts';
import { SEA_STATE_HEIGHTS, windSeaHeight } from '../../physics/surface/sea-state.ts';

export interface PathPlan {
  sweep: PathSweep;
  /** The values of the swept length that get a row. */
  positions: number[];
  models: readonly CurveModel[];
  frequency: number;
  /** Where the permittivity's formula holds, if it came from one. */
  band?: readonly [number, number];
  parameters: Stated<'waveSpeed' | 'txHeight' | 'rxHeight' | 'range' | 'polarization' | 'earth'> &
    Pick<Parameters, 'wavelength' | 'frequency' | 'kFactor'> &
    Material['parameters'] & { rmsHeight: number; model: CurveModel[] };
}

interface Material {
  permittivity: Complex | null;
  band?: PathPlan['band'];
  parameters: Pick<Parameters, 'ground' | 'permittivity' | 'temperature' | 'salinity'>;
}

function materialOf(given: Parameters, frequency: number): Material {
  refuseTogether(given, 'ground', 'permittivity');
  const { permittivity, ground, temperature, salinity } = withDefaults(given, namesOf(PATH));
  if (permittivity)
    return { permittivity: { re: permittivity[0], im: permittivity[1] }, parameters: { permittivity } };
  if (ground === 'conductor') return { permittivity: null, parameters: { ground } };
  if (ground !== 'sea')
    return { permittivity: soilPermittivity(ground, frequency), band: SOIL_BAND, parameters: { ground } };
  return {
    permittivity: seaPermittivity(frequency, temperature, salinity),
    band: SEA_BAND,
    parameters: { ground, temperature, salinity },
  };
}

function rmsHeightOf(given: Parameters): number {
  refuseTogether(given, 'rmsHeight', 'seaState', 'wind');
  const { rmsHeight = [], seaState, wind } = withDefaults(given, ['rmsHeight', 'seaState', 'wind']);
  if (rmsHeight.length > 1)
    throw new InputError('--rms-height takes one value here. Sweep --range, --rx-height or --tx-height.');
  return rmsHeight[0] ?? (wind === undefined ? SEA_STATE_HEIGHTS[seaState] : windSeaHeight(wind));
}

export function planPath(options: LinkOptions): PathPlan {
  const given = readParameters(options, LINK_PARAMETERS);
  const swept = PATH_AXES.filter((name) => (given[name]?.length ?? 0) > 1);
  if (swept.length > 1) {
    throw new InputError(
      `${swept.map(flagOf).join(' and ')} each have several values. Sweep one, and give the rest one value.`,
    );
  }
  const [axis = 'range'] = swept;
  const filled = withDefaults(given, [...WAVE_PARAMETERS, ...namesOf(PATH)]);
  const { txHeight, rxHeight, range = axis === 'range' ? linspace(500, 5e3, 10) : [5e3] } = filled;
  const positions = { txHeight, rxHeight, range }[axis];

  const { polarization, earth, kFactor, waveSpeed } = filled;
  const wavelength = wavelengthOf(given);
  const frequency = given.wavelength ? waveSpeed / wavelength : filled.frequency;
  const material = materialOf(given, frequency);
  const rmsHeight = rmsHeightOf(given);
  const path = {
    txHeight: txHeight[0],
    rxHeight: rxHeight[0],
    range: range[0],
    earthRadius: earth === 'flat' ? Infinity : kFactor * EARTH_RADIUS,
    wavelength,
    polarization,
    permittivity: material.permittivity,
    rmsHeight,
  };
  const models = [...new Set(given.model ?? CURVE_MODELS)];
  return {
    sweep: { path, axis, from: Math.min(...positions), to: Math.max(...positions) },
    positions,
    models,
    frequency,
    band: material.band,
    parameters: withoutUndefined({
      ...(given.wavelength ? { wavelength } : { frequency }),
      waveSpeed,
      txHeight,
      rxHeight,
      range,
      polarization,
      ...material.parameters,
      earth,
      kFactor: earth === 'flat' ? undefined : kFactor,
      rmsHeight,
      model: models,
    }),
  };
}
