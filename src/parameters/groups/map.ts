// A user's own map: how to read it, and what to take off it.
import { LIMITS, SAMPLE_LIMIT } from '../../base/limits.ts';
import { parseQuantity, unitSize } from '../../base/units.ts';
import { DETRENDS } from '../../physics/surface/height-map.ts';
import { choice, integer, length, list, quantity, refuse, toggle, type Reader } from '../readers.ts';
import type { Group } from '../record.ts';

export const LAYOUTS = ['matrix', 'axes', 'points', 'profile'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const EMPTY_ROWS = ['skip', 'voids'] as const;

/** By its name, or as a length such as 1.8288m. */
const lengthUnit: Reader<string> = (input, context) => {
  const isLength = /\d\s*\p{L}+$/u.test(String(input)) && parseQuantity(String(input), 'length')! > 0;
  if (typeof input === 'string' && (unitSize('length', input) || isLength)) return input;
  return refuse(context, input, 'a unit such as m, mm, um, km or ft, or the length of one, such as 1.8288m');
};

const waterLevel: Reader<number | 'none'> = (input, context) =>
  input === 'none' ? input : quantity('length', -1e5, 1e5)(input, context);

const anyNumber = quantity('number', -Number.MAX_VALUE, Number.MAX_VALUE);

/** A number, or a word such as Bad. */
const noDataValue: Reader<number | string> = (input, context) => {
  if (/^nan$/i.test(String(input))) return NaN;
  return typeof input === 'string' && /^\D{1,40}$/.test(input.trim())
    ? input.trim()
    : anyNumber(input, context);
};

const arrayName: Reader<string> = (input, context) => {
  if (typeof input === 'string' && input) return input;
  return refuse(context, input, 'the name of an array');
};

const sampleWindow: Reader<number[]> = (input, context) => {
  const parts = list(integer(0, 2 ** 32))(input, context);
  if (parts.length === 4 && parts[2] > 0 && parts[3] > 0 && parts[2] * parts[3] <= LIMITS.samples)
    return parts;
  return refuse(context, input, `X,Y,NX,NY, such as 0,0,1024,1024, and within ${SAMPLE_LIMIT}`);
};

// oxfmt-ignore
export const LEVELLING = {
  detrend: { read: choice(DETRENDS), default: 'plane', control: null,
    help: ['KIND', 'remove a plane, quadratic, mean or none'] },
  cutoff: { read: length, default: null, control: null,
    help: ['LENGTH', 'also remove waviness longer than this, by a Gaussian filter'] },
} satisfies Group;

// oxfmt-ignore
export const READING = {
  heightUnit: { read: lengthUnit, default: null, control: null,
    help: ['UNIT', "unit of the heights, such as mm; overrides the file's"] },
  distanceUnit: { read: lengthUnit, default: null, control: null,
    help: ['UNIT', "unit of the coordinates, such as km; overrides the file's"] },
  nodata: { read: noDataValue, default: null, control: null,
    help: ['VALUE', "number or word that marks a void; overrides the file's"] },
  band: { read: integer(1, 65_535), default: null, control: null,
    help: ['N', "which of a TIFF's bands holds the heights (1)"] },
  array: { read: arrayName, default: null, control: null,
    help: ['NAME', 'which array of an .npz holds the heights (its only 2-D one)'] },
  window: { read: sampleWindow, default: null, control: null,
    help: ['X,Y,NX,NY', 'read only NX by NY samples, counted from 0 at the smallest x and y'] },
  resample: { read: toggle, default: null, control: null,
    help: ['', 'put an unevenly spaced profile on an even grid'] },
  layout: { read: choice(LAYOUTS), default: null, control: null,
    help: ['KIND', 'what a text table holds: matrix, axes, points or profile'] },
  decimal: { read: choice(DECIMAL_MARKS), default: null, control: null,
    help: ['MARK', 'decimal mark of a text file: point or comma'] },
  skipLines: { read: integer(0, 1e9), default: null, control: null,
    help: ['N', 'lines to ignore at the top of a text file'] },
  emptyRows: { read: choice(EMPTY_ROWS), default: null, control: null,
    help: ['KIND', 'rows of empty cells in a text table: skip or voids (skip)'] },
} satisfies Group;

// oxfmt-ignore
export const WATER = {
  waterLevel: { read: waterLevel, default: null, control: null,
    help: ['LENGTH', 'terrain below this is under water, whose surface reflects; none if it is dry'] },
} satisfies Group;
