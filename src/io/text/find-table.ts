// Where the table of a delimited file starts, and what stands above it.
import { InputError, quote } from '../../base/diagnostics.ts';
import { unitSize } from '../../base/units.ts';
import type { Parameters } from '../../parameters/schema.ts';
import { unknownFormat } from '../foreign.ts';
import { isRamp } from './axis.ts';
import { findSeparator, splitCells, type Separator } from './cells.ts';
import { isComment, type Line } from './lines.ts';
import { readEitherWay } from './numbers.ts';
import { couldBeRow, isRow, looksLikeRow, rowShapeOf, type RowShape } from './row-shape.ts';

export interface TableStart {
  separator: Separator;
  shape: RowShape;
  /** The line of the first row. */
  line: number;
  firstRow: string[];
  preamble: string[];
  /** The line above the first row, if it passes for a title but could be a damaged row. */
  droppedLine?: number;
  /** A row of x coordinates above the first, whose corner cell is a name or is missing. */
  axisRow?: { cells: string[]; corner: string; line: number };
  /** The line above the first row, if it might be a damaged row itself. */
  doubtful?: { cells: string[]; line: number };
}

function noTable(sample: Line[]): InputError {
  const nearest = sample.find(({ text }) => /^[\s"]*[+-]?\.?\d/.test(text));
  const example = nearest ? `; line ${nearest.number} is ${quote(nearest.text)}` : '';
  const unit = nearest?.text
    .match(/(?<=\d\s?)\p{L}+(?![\p{L}\d])/gu)
    ?.findLast((word) => unitSize('length', word));
  if (unit)
    return new InputError(
      `its cells hold units${example}. Keep only the numbers there, and put the units in a first row, as in "height (${unit})".`,
    );
  return unknownFormat(`, as it has no rows of plain numbers${example}`);
}

/** pandas names columns 0, 1, 2…, and writes the floats below them with a decimal mark. */
function isColumnNumbers(cells: string[], below: string[] = []): boolean {
  const isFloat = (cell: string): boolean => /[.,e]/i.test(cell) || Number.isNaN(readEitherWay(cell));
  // 0,1 could as well be the start of a profile, unless x starts again below it.
  const isLongEnough = cells.length > 2 || (cells.length === 2 && readEitherWay(below[0] ?? '') === 0);
  return isLongEnough && cells.every((cell, n) => cell.trim() === `${n}` && isFloat(below[n] ?? '0'));
}

function axisRowOf(cells: string[], firstRow: string[], line: number): TableStart['axisRow'] {
  const lacksCorner = cells.length === firstRow.length - 1;
  const axis = lacksCorner ? cells : cells.slice(1);
  const values = axis.filter((cell) => cell.trim() !== '').map((cell) => readEitherWay(cell) ?? NaN);
  if (axis.length !== firstRow.length - 1 || !isRamp(values, 0.3)) return undefined;
  const isAxis = lacksCorner
    ? values[0] === 0 && readEitherWay(firstRow[0]) === 0
    : /^\s*[xy](?!\p{L})./iu.test(cells[0]) || (values.length > 3 && !/\d/.test(cells[0]));
  return isAxis ? { cells: ['', ...axis], corner: lacksCorner ? '' : cells[0], line } : undefined;
}

export function findTable(sample: Line[], hints: Parameters): TableStart {
  const { separator, rows } = findSeparator(sample, hints);
  if (rows.length === 0 || rows.length * rows[0].length < 2) throw noTable(sample);
  const shape = rowShapeOf(rows);
  const lines = sample
    .filter(({ text }) => !isComment(text))
    .map(({ text, number }) => ({ cells: splitCells(text, separator), line: number }));
  let first = lines.findIndex(({ cells }) => isRow(cells, shape));
  if (first < 0) throw noTable(sample);

  const [top, below] = [first, first + 1].map((n) =>
    lines[n]?.cells.slice(shape.start, Math.min(shape.end, shape.filled)),
  );
  const isAllHeights = hints.layout === 'matrix' || sample.some(({ text }) => text.startsWith('# Width:'));
  const isNumbered = !isAllHeights && isColumnNumbers(top, below);
  if (isNumbered) first++;

  const { line, cells } = lines[first];
  const preamble = sample.filter(({ number }) => number < line).map(({ text }) => text);
  const above = isNumbered ? undefined : lines[first - 1];
  const table = { separator, shape, line, firstRow: cells, preamble };
  if (!above || !looksLikeRow(above.cells, shape))
    return {
      ...table,
      droppedLine: above?.line === line - 1 && couldBeRow(above.cells, cells, shape) ? above.line : undefined,
    };
  const axisRow = shape.start === 0 ? axisRowOf(above.cells, cells, above.line) : undefined;
  if (axisRow) preamble.pop();
  return { ...table, axisRow, doubtful: axisRow ? undefined : above };
}
