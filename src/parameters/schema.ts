// The one schema behind the command's flags, the library's options and the page's links.
import { InputError, quote, suggestion } from '../base/diagnostics.ts';
import { LIMITS, RANGES } from '../base/limits.ts';
import type { Complex } from '../base/numbers.ts';
import { parseQuantity, SPEED_OF_LIGHT, unitSize } from '../base/units.ts';
import { EARTHS, GROUNDS, POLARIZATIONS } from '../physics/radio/choices.ts';
import { ILLUMINATIONS } from '../physics/scattering/illumination.ts';
import { DETRENDS } from '../physics/surface/height-map.ts';
import { CURVE_MODELS, type CurveModel, type HeightModel } from '../physics/surface/height-models.ts';
import { FIELDS } from '../physics/surface/recipe.ts';
import { SPECTRA } from '../physics/surface/spectrum.ts';
import { choice, gridSide, integer, list, pair, quantity, sweep, toggle, type Reader } from './readers.ts';

export const DEFAULT_FREQUENCY = 10e9;

const length = quantity('length', ...RANGES.length);

/** 0 is a mirror, which theory takes and a generated surface refuses. */
const rmsHeight: Reader<number> = (input, context) =>
  parseQuantity(String(input), 'length', context.wavelength) === 0 ? 0 : length(input, context);

const lengthUnit: Reader<string> = (input, { flag }) => {
  if (typeof input === 'string' && unitSize('length', input)) return input;
  throw new InputError(`${flag} must be a unit such as m, mm, um, nm or ft, not ${quote(input)}.`);
};

const noDataValue: Reader<number> = (input, context) =>
  /^nan$/i.test(String(input))
    ? NaN
    : quantity('number', -Number.MAX_VALUE, Number.MAX_VALUE)(input, context);

const pathLengths = sweep(quantity('length', 1e-6, 1e8));

const permittivity: Reader<[number, number]> = (input, context) => {
  const { re, im } = Object(input) as Partial<Complex>;
  const parts = list(quantity('number', -1e12, 1e12))(re === undefined ? input : [re, im], context);
  if (parts.length === 2 && parts[0] >= 1 && parts[1] >= 0) return [parts[0], parts[1]];
  throw new InputError(
    `${context.flag} must be RE,IM with RE from 1 up and the loss IM from 0 up, such as 15,3, not ${quote(input)}.`,
  );
};

const READERS = {
  wavelength: length,
  frequency: quantity('frequency', 1e-3, 1e21),
  waveSpeed: quantity('speed', 1e-3, 1e9),

  grazing: quantity('angle', 0.001, 90),
  receiverGrazing: sweep(quantity('angle', 0, 90)),
  azimuth: sweep(quantity('angle', -360, 360)),
  illumination: choice(ILLUMINATIONS),

  sourceRange: length,
  receiverRange: length,
  beamwidth: quantity('angle', 1e-6, 180),

  model: list(choice(CURVE_MODELS, { gaussian: 'normal', laplace: 'exponential' })),
  shape: quantity('number', ...RANGES.shape),
  rmsHeight: sweep(rmsHeight),
  roughness: sweep(quantity('number', 0, LIMITS.roughness)),

  spectrum: choice(SPECTRA),
  hurst: quantity('number', 0.01, 1),
  correlationLength: length,
  baseLength: length,
  anisotropy: quantity('number', ...RANGES.anisotropy),
  direction: quantity('angle', -360, 360),

  size: pair(gridSide, /[x×,]/i),
  spacing: pair(length),
  seed: integer(0, 2 ** 32 - 1),
  time: quantity('number', 0, 1e9),

  patches: integer(1, LIMITS.patches),
  firstPatch: integer(0, LIMITS.lastPatch),
  patch: integer(0, LIMITS.lastPatch),
  field: choice(FIELDS),
  hemisphere: toggle,
  shadowing: toggle,

  detrend: choice(DETRENDS),
  cutoff: length,
  heightUnit: lengthUnit,
  nodata: noDataValue,
  layout: choice(['matrix', 'axes', 'points', 'profile']),
  decimal: choice(['point', 'comma']),
  skipLines: integer(0, 1e9),
  emptyRows: choice(['skip', 'voids']),

  txHeight: pathLengths,
  rxHeight: pathLengths,
  range: pathLengths,
  polarization: choice(POLARIZATIONS),
  ground: choice(GROUNDS),
  permittivity,
  temperature: quantity('number', -4, 40),
  salinity: quantity('number', 0, 45),
  earth: choice(EARTHS),
  kFactor: quantity('number', 0.1, 1e12),
  seaState: integer(0, 8),
  wind: quantity('speed', 0, 100),
} satisfies Record<string, Reader<unknown>>;

export type ParameterName = keyof typeof READERS;

/** Checked values in metres, hertz and degrees, before any default is applied. */
export type Parameters = { [Name in ParameterName]?: ReturnType<(typeof READERS)[Name]> };

/** Text may have units, such as `3cm`, and for a list it may be a range, such as `0:90:10`. */
type Input<Value> = Value extends number
  ? number | string
  : Value extends number[]
    ? number | string | ArrayLike<number | string>
    : Value;

/** What a user may give. */
export type Options<Name extends ParameterName = ParameterName, Model = HeightModel> = {
  [Key in Name]?: Key extends 'model'
    ? Model
    : Input<Parameters[Key]> | (Key extends 'permittivity' ? Complex : never);
};

/** For what needs no surface: it takes several models, and those that are only a curve. */
export type CurveOptions<Name extends ParameterName> = Options<Name, CurveModel | readonly CurveModel[]>;

export const WAVE_PARAMETERS = ['wavelength', 'frequency', 'waveSpeed'] as const;
export const GEOMETRY_PARAMETERS = [
  'grazing',
  'receiverGrazing',
  'azimuth',
  'illumination',
  'sourceRange',
  'receiverRange',
  'beamwidth',
] as const;
export const HEIGHT_PARAMETERS = ['model', 'shape', 'rmsHeight', 'roughness'] as const;
export const SURFACE_PARAMETERS = [
  'spectrum',
  'hurst',
  'correlationLength',
  'baseLength',
  'anisotropy',
  'direction',
  'size',
  'spacing',
  'seed',
  'time',
] as const;
export const READ_PARAMETERS = [
  'spacing',
  'heightUnit',
  'nodata',
  'layout',
  'decimal',
  'skipLines',
  'emptyRows',
] as const;

export function flagOf(name: string): string {
  return `--${name.replaceAll(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function refuseTogether(parameters: Parameters, ...names: ParameterName[]): void {
  const given = names.filter((name) => parameters[name] !== undefined).map(flagOf);
  if (given.length > 1) throw new InputError(`${given.join(' and ')} set the same thing. Give only one.`);
}

export function wavelengthOf(parameters: Parameters): number {
  refuseTogether(parameters, 'wavelength', 'frequency');
  const { wavelength, frequency = DEFAULT_FREQUENCY, waveSpeed = SPEED_OF_LIGHT } = parameters;
  return (
    wavelength ?? length(waveSpeed / frequency, { flag: 'The wavelength from --frequency and --wave-speed' })
  );
}

/** Checks each option against its type. A name outside `allowed` is an error, so a misspelling is caught. */
export function readParameters(
  options: { [Name in ParameterName]?: unknown },
  allowed: readonly ParameterName[],
): Parameters {
  for (const name of Object.keys(options)) {
    if (!allowed.includes(name as ParameterName)) {
      throw new InputError(`There is no parameter ${quote(name)} here.${suggestion(name, allowed)}`);
    }
  }
  const read = (names: readonly ParameterName[], wavelength?: number): Parameters =>
    Object.fromEntries(
      names
        .filter((name) => options[name] !== undefined)
        .map((name) => [name, READERS[name](options[name], { flag: flagOf(name), wavelength })]),
    );
  // The wave comes first, because other lengths may be written in wavelengths.
  return read(allowed, allowed.includes('wavelength') ? wavelengthOf(read(WAVE_PARAMETERS)) : undefined);
}
