// Checks a state that comes from outside: a link, where every value is text, or a tour file.
import { InputError, quote } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { choice, gridSide, integer, list, quantity, toggle, type Reader } from '../../parameters/readers.ts';
import { flagOf, readParameters, type ParameterName } from '../../parameters/schema.ts';
import { HEIGHT_MODELS } from '../../physics/surface/height-models.ts';
import { COLOUR_MAPS, type Colouring } from '../../render/colour-maps.ts';
import type { Pose } from '../../render/pose.ts';
import { planSimulation } from '../../study/simulation/plan.ts';
import { CURVE_KEYS, DEFAULT_STATE, MOST_KEPT, VIEW_NAMES, type KeptCurve, type State } from './state.ts';
import { receiverOptions } from './study-options.ts';

/** The command's own reader, for a parameter of which the page holds one value. */
function single<Value>(name: ParameterName): Reader<Value> {
  return (input, { flag }) => {
    const values = [readParameters({ [name]: input }, [name])[name]].flat();
    if (new Set<unknown>(values).size !== 1) throw new InputError(`${flag} takes one value here.`);
    return values[0] as Value;
  };
}

function optional<Value>(read: Reader<Value>): Reader<Value | null> {
  return (input, context) => (input === null ? null : read(input, context));
}

function tuple<Values>(...ranges: [least: number, most: number][]): Reader<Values> {
  return (input, context) => {
    const values = list((item) => item)(input, context);
    if (values.length !== ranges.length)
      throw new InputError(`${context.flag} must be ${ranges.length} numbers.`);
    return values.map((value, n) => quantity('number', ...ranges[n])(value, context)) as Values;
  };
}

const keptCurves: Reader<KeptCurve[]> = (input, { flag }) => {
  let curves = input;
  try {
    if (typeof input === 'string') curves = JSON.parse(input);
  } catch {
    curves = undefined;
  }
  if (!Array.isArray(curves) || curves.length > MOST_KEPT)
    throw new InputError(`${flag} must be a list of up to ${MOST_KEPT} curves.`);
  return curves.map((curve) => curveOf(readState(curve, CURVE_KEYS)));
};

/** Its least is above the command's, since a chart starts at a fraction of it. */
const pathLength = quantity('length', 0.01, 1e8);

const READERS: { [Key in keyof State]: Reader<State[Key]> } = {
  frequency: single('frequency'),
  waveSpeed: single('waveSpeed'),
  grazing: single('grazing'),
  receiverGrazing: optional(single('receiverGrazing')),
  azimuth: single('azimuth'),
  illumination: single('illumination'),
  sourceRange: optional(single('sourceRange')),
  receiverRange: optional(single('receiverRange')),
  beamwidth: optional(single('beamwidth')),

  model: choice(HEIGHT_MODELS),
  shape: optional(single('shape')),
  rmsHeight: single('rmsHeight'),
  spectrum: single('spectrum'),
  hurst: single('hurst'),
  correlationLength: single('correlationLength'),
  baseLength: optional(single('baseLength')),
  anisotropy: single('anisotropy'),
  direction: single('direction'),
  size: gridSide,
  spacing: single('spacing'),
  seed: single('seed'),
  patches: integer(2, LIMITS.patches),

  view: choice(VIEW_NAMES),
  colour: choice(Object.keys(COLOUR_MAPS) as Colouring[]),
  exaggeration: quantity('number', 0.01, 1e4),
  camera: tuple<Pose>([-360, 360], [0, 90], [0.01, 20], [-2, 2], [-2, 2]),
  compare: optional(choice(HEIGHT_MODELS)),
  time: quantity('number', 0, 1e9),
  playing: toggle,

  scale: choice(['amplitude', 'power', 'db', 'table']),
  kept: keptCurves,
  densityScale: choice(['linear', 'log']),
  point: optional(tuple([0, 1], [0, 1])),

  linkFrequency: single('frequency'),
  linkRange: pathLength,
  linkRmsHeight: single('rmsHeight'),
  linkAxis: choice(['range', 'height']),
  txHeight: pathLength,
  rxHeight: pathLength,
  polarization: single('polarization'),
  ground: single('ground'),
  earth: single('earth'),
  kFactor: single('kFactor'),

  step: optional(integer(0, 999)),
  theme: choice(['auto', 'light', 'dark']),
  largeType: toggle,
};

export function curveOf(state: State): KeptCurve {
  return Object.fromEntries(CURVE_KEYS.map((key) => [key, state[key]])) as KeptCurve;
}

/** A whole, valid state, with the default for each key left out. Throws an InputError otherwise. */
export function readState(input: unknown, allowed: readonly string[] = Object.keys(READERS)): State {
  if (typeof input !== 'object' || input === null || Array.isArray(input))
    throw new InputError('It holds no settings.');
  const entries = Object.entries(input).map(([key, value]) => {
    if (!allowed.includes(key)) throw new InputError(`There is no setting named ${quote(key)}.`);
    return [key, READERS[key as keyof State](value, { flag: flagOf(key) })];
  });
  const state: State = { ...DEFAULT_STATE, ...Object.fromEntries(entries) };
  planSimulation(receiverOptions(state));
  return state;
}
