// Turns the options of `link` into a path, with every default filled in.
import { InputError } from '../../base/diagnostics.ts';
import { linspace, type Complex } from '../../base/numbers.ts';
import { withoutUndefined } from '../../base/objects.ts';
import { SPEED_OF_LIGHT } from '../../base/units.ts';
import type { Resolved } from '../../parameters/report.ts';
import {
  DEFAULT_FREQUENCY,
  flagOf,
  readParameters,
  refuseTogether,
  WAVE_PARAMETERS,
  wavelengthOf,
  type CurveOptions,
  type Parameters,
} from '../../parameters/schema.ts';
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

export const LINK_PARAMETERS = [
  ...WAVE_PARAMETERS,
  'txHeight',
  'rxHeight',
  'range',
  'polarization',
  'ground',
  'permittivity',
  'temperature',
  'salinity',
  'earth',
  'kFactor',
  'rmsHeight',
  'seaState',
  'wind',
  'model',
] as const;
export type LinkOptions = CurveOptions<(typeof LINK_PARAMETERS)[number]>;

export interface LinkPlan {
  sweep: PathSweep;
  /** The values of the swept length that get a row. */
  positions: number[];
  models: readonly CurveModel[];
  frequency: number;
  /** Where the permittivity's formula holds, if it came from one. */
  band?: readonly [number, number];
  parameters: Resolved<
    'waveSpeed' | 'txHeight' | 'rxHeight' | 'range' | 'polarization' | 'earth',
    'wavelength' | 'frequency' | 'kFactor'
  > &
    Material['parameters'] & { rmsHeight: number; model: CurveModel[] };
}

interface Material {
  permittivity: Complex | null;
  band?: LinkPlan['band'];
  parameters: Resolved<never, 'ground' | 'permittivity' | 'temperature' | 'salinity'>;
}

const DEFAULT_SEA_STATE = 4;

function materialOf(given: Parameters, frequency: number): Material {
  refuseTogether(given, 'ground', 'permittivity');
  const { permittivity, ground = 'sea', temperature = 20, salinity = 35 } = given;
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
  const { rmsHeight = [], seaState = DEFAULT_SEA_STATE, wind } = given;
  if (rmsHeight.length > 1)
    throw new InputError('--rms-height takes one value here. Sweep --range, --rx-height or --tx-height.');
  return rmsHeight[0] ?? (wind === undefined ? SEA_STATE_HEIGHTS[seaState] : windSeaHeight(wind));
}

export function planLink(options: LinkOptions): LinkPlan {
  const given = readParameters(options, LINK_PARAMETERS);
  const swept = PATH_AXES.filter((name) => (given[name]?.length ?? 0) > 1);
  if (swept.length > 1) {
    throw new InputError(
      `${swept.map(flagOf).join(' and ')} each have several values. Sweep one, and give the rest one value.`,
    );
  }
  const [axis = 'range'] = swept;
  const {
    txHeight = [20],
    rxHeight = [10],
    range = axis === 'range' ? linspace(500, 5e3, 10) : [5e3],
  } = given;
  const positions = { txHeight, rxHeight, range }[axis];

  const { polarization = 'h', earth = 'spherical', kFactor = 4 / 3, waveSpeed = SPEED_OF_LIGHT } = given;
  const wavelength = wavelengthOf(given);
  const frequency = given.wavelength ? waveSpeed / wavelength : (given.frequency ?? DEFAULT_FREQUENCY);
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
