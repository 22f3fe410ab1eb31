// A generated surface, and how many of them to make.
import { LIMITS, RANGES } from '../../base/limits.ts';
import { CURVE_MODELS, HEIGHT_MODELS, MODEL_NAMES } from '../../physics/surface/height-models.ts';
import { FIELDS } from '../../physics/surface/recipe.ts';
import { SPECTRUM_NAMES } from '../../physics/surface/spectra.ts';
import {
  choice,
  gridSide,
  integer,
  length,
  lengthOrZero,
  list,
  pair,
  quantity,
  sweep,
  toggle,
} from '../readers.ts';
import type { Group } from '../record.ts';

export const HEIGHTS = {
  model: {
    read: list(choice(CURVE_MODELS, { gaussian: 'normal', laplace: 'exponential' })),
    default: 'exponential',
    help: ['MODEL', 'exponential, normal or pseudo-exponential'],
    control: {
      label: 'Model',
      options: Object.fromEntries(HEIGHT_MODELS.map((model) => [MODEL_NAMES[model], model])),
    },
  },
  shape: {
    read: quantity('number', ...RANGES.shape),
    default: null,
    help: ['NU', 'any shape from 0.25 up, in place of --model; exponential is 1'],
    control: { label: 'Shape ν', typed: 'number', whenEmpty: 'the model’s' },
  },
  rmsHeight: {
    read: sweep(lengthOrZero),
    default: null,
    help: ['LENGTHS', 'rms height, in place of --roughness'],
    control: { label: 'Rms height σ', typed: 'length' },
  },
  roughness: {
    read: sweep(quantity('number', 0, LIMITS.roughness)),
    default: null,
    help: ['NUMBERS', '√g at specular (pi/4,pi/2,pi,2pi)'],
    control: null,
  },
} satisfies Group;

export const SPECTRUM = {
  spectrum: {
    read: choice(SPECTRUM_NAMES),
    default: 'gaussian',
    help: ['KIND', `${SPECTRUM_NAMES.slice(0, -1).join(', ')} or ${SPECTRUM_NAMES.at(-1)}`],
    control: { label: 'Spectrum', options: SPECTRUM_NAMES },
  },
  hurst: {
    read: quantity('number', 0.01, 1),
    default: 0.8,
    help: ['H', 'Hurst exponent of a power-law spectrum'],
    control: { label: 'Hurst exponent', slider: [0.05, 1, 0.05] },
    needs: { name: 'spectrum', values: ['power-law'], why: 'shapes a power law' },
  },
  correlationLength: {
    read: length,
    default: '8lambda',
    help: ['LENGTH', 'correlation length of A'],
    control: { label: 'Correlation length', typed: 'length' },
  },
  baseLength: {
    read: length,
    default: null,
    help: ['LENGTH', "correlation length of Bx and By (A's)"],
    control: { label: 'Base length', typed: 'length', whenEmpty: 'the same' },
  },
  anisotropy: {
    read: quantity('number', ...RANGES.anisotropy),
    default: 1,
    help: ['RATIO', 'stretches both lengths along --direction'],
    control: { label: 'Anisotropy (×)', slider: [0.2, 8, 0.1] },
  },
  direction: {
    read: quantity('angle', -360, 360),
    default: 0,
    help: ['ANGLE', 'direction of that stretch, from +x'],
    control: { label: 'Its direction (°)', slider: [-90, 90, 1] },
  },
} satisfies Group;

export const GRID = {
  size: {
    read: pair(gridSide, /[x×,]/i),
    default: 512,
    help: ['N[xM]', 'samples along x and y, powers of two from 64 to 4096'],
    control: { label: 'Samples a side', options: [64, 128, 256, 512, 1024, 2048, 4096] },
  },
  spacing: {
    read: pair(length),
    default: '0.5lambda',
    help: ['DX[,DY]', 'distance between samples'],
    control: { label: 'Spacing', typed: 'length' },
  },
  seed: {
    read: integer(0, 2 ** 32 - 1),
    default: 1,
    help: ['N', 'picks the family of surfaces'],
    control: { label: 'Seed', typed: 'number' },
  },
  time: {
    read: quantity('number', 0, 1e9),
    default: null,
    help: ['SECONDS', 'how long they have moved, as deep-water waves (0)'],
    control: null,
  },
} satisfies Group;

export const ENSEMBLE = {
  patches: {
    read: integer(1, LIMITS.patches),
    default: 64,
    help: ['N', 'independent surfaces to average'],
    control: { label: 'Patches', typed: 'number' },
  },
  firstPatch: {
    read: integer(0, LIMITS.lastPatch),
    default: 0,
    help: ['N', 'number of the first of them'],
    control: null,
  },
} satisfies Group;

export const ONE_PATCH = {
  patch: {
    read: integer(0, LIMITS.lastPatch),
    default: 0,
    help: ['N', 'which surface of the family'],
    control: null,
  },
  field: { read: choice(FIELDS), default: 'height', help: ['FIELD', 'height, b or a'], control: null },
} satisfies Group;

export const EXTRAS = {
  hemisphere: {
    read: toggle,
    default: false,
    help: ['', 'compute every direction and the energy budget'],
    control: null,
  },
  shadowing: {
    read: toggle,
    default: false,
    help: ['', 'measure the share of the surface that is lit'],
    control: null,
  },
} satisfies Group;
