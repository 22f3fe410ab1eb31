// One pass over the rows of a delimited file. Notes may follow the table, but nothing may interrupt it.
import { InputError, type Phrase } from '../../base/diagnostics.ts';
import { LIMITS, SAMPLE_LIMIT } from '../../base/limits.ts';
import type { Parameters } from '../../parameters/schema.ts';
import { extentOf, splitCells } from './cells.ts';
import { describeColumns, unitIn } from './column-names.ts';
import type { TableStart } from './find-table.ts';
import { isBlank, isComment, type Lines } from './lines.ts';
import { entryOf, type Metadata } from './metadata.ts';
import { findDecimalMark, readNumber, type DecimalMark } from './numbers.ts';
import {
  couldBeRow,
  faultOf,
  hasLengthOf,
  isRow,
  looksLikeRow,
  MOST_POINT_COLUMNS,
  numberCells,
} from './row-shape.ts';
import { RowStore, withoutFirst, type Table } from './table.ts';

export interface FileTable extends Table {
  /** Whether the first row and column are known to be coordinates. */
  hasAxes: boolean;
  /** The first row of empty cells between two rows, where it was not told what that means. */
  emptyLine?: number;
  /** A line just above or below the table that was passed over, though it could be a damaged row. */
  droppedLine?: number;
}

interface Scan extends Pick<FileTable, 'emptyLine' | 'droppedLine'> {
  store: RowStore;
  /** The cells from `first` up to `last` are not empty in every row. */
  first: number;
  last: number;
}

function decimalMarkOf(lines: Lines, { separator, shape, line }: TableStart): DecimalMark {
  const cellsOf = (text: string): string[] => {
    if (isComment(text) || (separator === ',' && !/[."]/.test(text))) return [];
    const cells = splitCells(text, separator);
    return hasLengthOf(cells, shape) ? numberCells(cells, shape) : [];
  };
  // Semicolons are used because the comma is taken.
  return findDecimalMark(lines(line - 1), cellsOf, separator === ';');
}

function scanRows(
  lines: Lines,
  start: TableStart,
  mark: DecimalMark,
  { widthKey }: Metadata,
  { emptyRows, window }: Parameters,
): Scan {
  const { separator, shape, axisRow } = start;
  const row = new Float64Array(shape.end - shape.start);
  const scan: Scan = { store: new RowStore(row.length), first: shape.end, last: 0 };
  const most = window ? LIMITS.samplesUnderWindow / 2 : LIMITS.samples;
  const mostRows = row.length > MOST_POINT_COLUMNS ? (1.2 * most) / row.length + 2 : most;
  const add = (line: number): void => {
    if (scan.store.rows >= mostRows)
      throw new InputError(
        (named) =>
          `it is past ${SAMPLE_LIMIT}. ${window ? 'Crop or thin it' : `Read a part, with ${named('window')}`}.`,
      );
    scan.store.add(row, line);
  };
  const parse = (cells: string[]): boolean => {
    if (!hasLengthOf(cells, shape)) return false;
    const numbers = numberCells(cells, shape);
    for (let n = 0; n < row.length; n++) {
      const value = readNumber(numbers[n] ?? '', mark);
      if (value === undefined) return false;
      row[n] = value;
    }
    return true;
  };
  const damaged = (cells: string[], line: number): InputError => {
    // Skipping would also drop the rows and the units above, so it is offered only where there are next to none.
    const skip = scan.store.rows <= 1 && !start.preamble.some((text) => /unit|width/i.test(text));
    const advice: Phrase = (named) =>
      `Correct or remove it.${skip ? ` If the table starts below it, give ${named('skipLines', line)}.` : ''}`;
    return faultOf(cells, line, shape, (cell) => readNumber(cell, mark) !== undefined, advice);
  };

  if (axisRow) {
    if (!parse(axisRow.cells)) throw damaged(axisRow.cells, axisRow.line);
    add(axisRow.line);
  }
  let note: { cells: string[]; line: number } | undefined;
  let empty = { count: 0, line: 0 };
  for (const { text, number } of lines(start.line - 1)) {
    if (isComment(text)) {
      if (widthKey === undefined || entryOf(text).key !== widthKey) continue;
      throw new InputError(`a second channel starts at line ${number}. Export one channel to a file.`);
    }
    const cells = splitCells(text, separator);
    // pandas writes a void that is alone on its line as "".
    if (isBlank(text) && !(shape.cells === 1 && text === '""')) {
      if (cells.length === shape.cells && empty.count++ === 0) empty.line = number;
    } else if (note) {
      if (isRow(cells, shape)) throw damaged(note.cells, note.line);
    } else if (parse(cells)) {
      if (empty.count > 0) {
        if (!emptyRows) scan.emptyLine ??= empty.line;
        row.fill(NaN);
        if (emptyRows === 'voids') for (let n = 0; n < empty.count; n++) add(empty.line);
        empty = { count: 0, line: 0 };
        parse(cells);
      }
      add(number);
      for (let n = shape.start; n < scan.first; n++) if (cells[n]?.trim()) scan.first = n;
      if (scan.last < shape.end) scan.last = Math.max(scan.last, extentOf(cells.slice(0, shape.end)));
    } else if (looksLikeRow(cells, shape) || scan.store.rows === 0) {
      throw damaged(cells, number);
    } else {
      note = { cells, line: number };
      if (empty.count === 0 && couldBeRow(cells, start.firstRow, shape)) scan.droppedLine = number;
    }
  }
  return scan;
}

/** A line above the table that looks like a row is accepted only if it gives the table's size. */
function checkLineAbove({ doubtful, shape }: TableStart, table: Table, mark: DecimalMark): void {
  if (!doubtful) return;
  const sizes = doubtful.cells.filter((cell) => cell.trim() !== '').map(Number);
  const product = sizes.reduce((a, b) => a * b, 1);
  const isSize = sizes.length <= 2 && sizes.length < shape.filled && sizes.every(Number.isInteger);
  if (isSize && (product === table.rows || product === table.rows * table.columns.length)) return;
  const advice: Phrase = (named) =>
    `Correct it or, if it is no data, give ${named('skipLines', doubtful.line)}.`;
  throw faultOf(doubtful.cells, doubtful.line, shape, (cell) => readNumber(cell, mark) !== undefined, advice);
}

export function readTable(lines: Lines, start: TableStart, metadata: Metadata, hints: Parameters): FileTable {
  const { separator, shape, preamble, axisRow } = start;
  const mark = hints.decimal ?? decimalMarkOf(lines, start);
  const scan = scanRows(lines, start, mark, metadata, hints);
  const { store, first, last, emptyLine, droppedLine = start.droppedLine } = scan;
  const isHeaderless = axisRow || metadata.widthKey !== undefined;
  const columns = describeColumns(isHeaderless ? [] : preamble, separator, shape.filled, shape.cells);
  if (axisRow) columns[0].unit = unitIn(axisRow.corner);

  // Columns at either side with neither a name nor a value are the margins of a spreadsheet.
  const isUsed = columns.map(({ name }, n) => Boolean(name) || (n >= first && n < last));
  const [from, to] = [isUsed.indexOf(true, shape.start), isUsed.lastIndexOf(true, shape.end - 1) + 1];
  const table = withoutFirst(store.toTable(columns.slice(shape.start, to)), 0, from - shape.start);
  checkLineAbove(start, table, mark);
  return { ...table, hasAxes: Boolean(axisRow), emptyLine, droppedLine };
}
