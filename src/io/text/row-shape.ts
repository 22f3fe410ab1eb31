// What the rows of a table have in common, and what to make of a line that differs.
import { InputError, type Phrase } from '../../base/diagnostics.ts';
import { extentOf, isDate, isLabel } from './cells.ts';
import { notANumber, readEitherWay, voidAdvice } from './numbers.ts';

/** Points may carry an index, a colour or an intensity. A wider table is a matrix. */
export const MOST_POINT_COLUMNS = 7;

export interface RowShape {
  /** The cells in a row, and how many are left without the empty ones at the end. */
  cells: number;
  filled: number;
  /** The cells from `start` up to `end` hold numbers. The others hold labels. */
  start: number;
  end: number;
  /** Those among them that hold labels all the same, such as the zone of ITU-R P.452. */
  labels: number[];
}

export function rowShapeOf(rows: string[][]): RowShape {
  const cells = rows[0].length;
  const holdsLabels = (n: number): boolean =>
    rows.length > 1 &&
    rows.some((row) => isLabel(row[n])) &&
    // Column numbers may stand above, so the first row does not count.
    rows.slice(1).every((row) => !Number.isFinite(readEitherWay(row[n]))) &&
    rows.slice(1).some((row) => isLabel(row[n]));
  const filled = rows.reduce((most, row) => Math.max(most, extentOf(row)), 0);
  let [start, end] = [0, filled];
  while (start < end - 1 && holdsLabels(start)) start++;
  // Empty cells may lie between the numbers and a remark.
  const isEmpty = (n: number): boolean => rows.every((row) => row[n].trim() === '');
  while (end > start + 1 && (holdsLabels(end - 1) || (end < filled && isEmpty(end - 1)))) end--;
  const inner = cells > MOST_POINT_COLUMNS ? [] : rows[0].map((_, n) => n).slice(start + 1, end);
  return { cells, filled, start, end: end < filled ? end : cells, labels: inner.filter(holdsLabels) };
}

/** The cells that should hold numbers, with a void in place of each label. */
export function numberCells(cells: string[], { start, end, labels, cells: count }: RowShape): string[] {
  const own = cells.slice(start, end < count ? end : undefined);
  for (const n of labels) own[n - start] &&= '';
  return own;
}

/** Some rows may end in a separator that others lack. */
export function hasLengthOf(cells: string[], shape: RowShape): boolean {
  return cells.length === shape.cells || extentOf(cells) === shape.filled;
}

export function isRow(cells: string[], shape: RowShape): boolean {
  const values = numberCells(cells, shape);
  const isNumber = (cell: string): boolean => readEitherWay(cell) !== undefined;
  return hasLengthOf(cells, shape) && extentOf(values) > 0 && values.every(isNumber);
}

/** Whether a line at the edge of a table is more like a damaged row than like a title or a note. */
export function looksLikeRow(cells: string[], shape: RowShape): boolean {
  const filled = cells.map((cell) => cell.trim()).filter(Boolean);
  const numbers = filled.filter((cell) => readEitherWay(cell) !== undefined).length;
  const [first = ''] = filled;
  const isAsLong = hasLengthOf(cells, shape);
  if (isDate(first)) return false;
  const isKey = isLabel(first) && !/\d/.test(first);
  if (isKey && (/[:=]$/.test(first) || numbers < (isAsLong ? 2 : 3))) return false;
  if (2 * numbers > filled.length) return true;
  // Only digits and punctuation: a row that was cut short, or has another separator.
  if (/\d/.test(first) && filled.every((cell) => /^[\d\s.,;e+-]+$/i.test(cell))) return true;
  if (!isAsLong || first.length > 100 || /[:=]/.test(first)) return false;
  // A fraction with something stuck to it, or a whole number beside another number.
  return /\d[.,]\d+[^\s.]*$/.test(first) || (numbers > 0 && /(^|[\s+-])\d+$/.test(first));
}

/** Whether a line that was passed over, just above or below a narrow table, could have been a row like `row`. */
export function couldBeRow(cells: string[], row: string[], shape: RowShape): boolean {
  const isAlike = (cell: string, n: number): boolean =>
    /\d[.,]\d/.test(cell) || (/^\s*[+-]?\d+\s*$/.test(cell) && !/[.,]/.test(row[n] ?? ''));
  return (
    shape.filled <= 3 &&
    hasLengthOf(cells, shape) &&
    !cells.some((cell) => isDate(cell) || /[:=]/.test(cell)) &&
    cells.some(isAlike)
  );
}

/** Why a line is not a row, and what to do. `isNumber` knows the decimal mark. `advice` serves for want of better. */
export function faultOf(
  cells: string[],
  line: number,
  shape: RowShape,
  isNumber: (cell: string) => boolean,
  advice: Phrase,
): InputError {
  const words = numberCells(cells, shape)
    .filter((cell) => !isNumber(cell))
    .map((cell) => cell.trim());
  // Where spaces part the cells, they also part the words of "No Data".
  const phrase = [...new Set(words)].join(' ');
  const isVoid =
    words.length > 0 &&
    (hasLengthOf(cells, shape)
      ? phrase === words[0]
      : cells.join(' ').replaceAll(phrase, '0').split(' ').length === shape.cells);
  const count = extentOf(cells);
  const fault =
    words.length > 0
      ? notANumber(isVoid ? phrase : words[0], line)
      : `line ${line} has ${count} ${count === 1 ? 'value' : 'values'} where other rows have ${shape.filled}`;
  return new InputError((named) => `${fault}. ${((isVoid && voidAdvice(phrase)) || advice)(named)}`);
}
