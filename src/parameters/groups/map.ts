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
  nodata: { read: noDataValue, default: null, control: null,
    help: ['NUMBER', "value that marks a void; overrides the file's"] },
  layout: { read: choice(['matrix', 'axes', 'points', 'profile']), default: null, control: null,
    help: ['KIND', 'what a text table holds: matrix, axes, points or profile'] },
  decimal: { read: choice(['point', 'comma']), default: null, control: null,
    help: ['MARK', 'decimal mark of a text file: point or comma'] },
  skipLines: { read: integer(0, 1e9), default: null, control: null,
    help: ['N', 'lines to ignore at the top of a text file'] },
  emptyRows: { read: choice(['skip', 'voids']), default: null, control: null,
    help: ['KIND', 'rows of empty cells in a text table: skip or voids (skip)'] },
} satisfies Group;
