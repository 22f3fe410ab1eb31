// A user's own map: how to read it, and what to take off it.
import { InputError, quote } from '../../base/diagnostics.ts';
import { unitSize } from '../../base/units.ts';
import { DETRENDS } from '../../physics/surface/height-map.ts';
import { choice, integer, length, quantity, type Reader } from '../readers.ts';
import type { Group } from '../record.ts';

const lengthUnit: Reader<string> = (input, { flag }) => {
  if (typeof input === 'string' && unitSize('length', input)) return input;
  throw new InputError(`${flag} must be a unit such as m, mm, um, nm or ft, not ${quote(input)}.`);
};

const noDataValue: Reader<number> = (input, context) =>
  /^nan$/i.test(String(input))
    ? NaN
    : quantity('number', -Number.MAX_VALUE, Number.MAX_VALUE)(input, context);

export const LEVELLING = {
  detrend: {
    read: choice(DETRENDS),
    default: 'plane',
    help: ['KIND', 'remove a plane, quadratic, mean or none'],
    control: null,
  },
  cutoff: {
    read: length,
    default: null,
    help: ['LENGTH', 'also remove waviness longer than this, by a Gaussian filter'],
    control: null,
  },
} satisfies Group;

export const READING = {
  heightUnit: {
    read: lengthUnit,
    default: null,
    help: ['UNIT', "unit of the heights, such as mm; overrides the file's"],
    control: null,
  },
  nodata: {
    read: noDataValue,
    default: null,
    help: ['NUMBER', "value that marks a void; overrides the file's"],
    control: null,
  },
  layout: {
    read: choice(['matrix', 'axes', 'points', 'profile']),
    default: null,
    help: ['KIND', 'what a text table holds: matrix, axes, points or profile'],
    control: null,
  },
  decimal: {
    read: choice(['point', 'comma']),
    default: null,
    help: ['MARK', 'decimal mark of a text file: point or comma'],
    control: null,
  },
  skipLines: {
    read: integer(0, 1e9),
    default: null,
    help: ['N', 'lines to ignore at the top of a text file'],
    control: null,
  },
  emptyRows: {
    read: choice(['skip', 'voids']),
    default: null,
    help: ['KIND', 'rows of empty cells in a text table: skip or voids (skip)'],
    control: null,
  },
} satisfies Group;
