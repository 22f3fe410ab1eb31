// The numbers of a delimited file, before it is known what they stand for.
import type { Hints } from '../raster.ts';
import type { Column } from './column-names.ts';

const BLOCK_VALUES = 2 ** 16;

export interface Table {
  rows: number;
  columns: Column[];
  /** NaN for a void. */
  at: (row: number, column: number) => number;
  lineOf: (row: number) => number;
  /** They say what becomes of an uneven profile. */
  hints?: Hints;
}

export function columnOf(table: Table, column: number, firstRow: number = 0): Float64Array {
  return new Float64Array(table.rows - firstRow).map((_, n) => table.at(firstRow + n, column));
}

export function rowOf(table: Table, row: number, firstColumn: number = 0): Float64Array {
  return new Float64Array(table.columns.length - firstColumn).map((_, n) => table.at(row, firstColumn + n));
}

/** A view without the first rows and columns. */
export function withoutFirst(table: Table, rows: number, columns: number): Table {
  if (rows === 0 && columns === 0) return table;
  return {
    ...table,
    rows: table.rows - rows,
    columns: table.columns.slice(columns),
    at: (row, column) => table.at(row + rows, column + columns),
    lineOf: (row) => table.lineOf(row + rows),
  };
}

/** Rows of one width. They are kept in blocks, so that growing copies nothing. */
export class RowStore {
  rows: number = 0;
  private readonly blockRows: number;
  private readonly values: Float64Array[] = [];
  private readonly lines: Int32Array[] = [];

  constructor(private readonly width: number) {
    this.blockRows = Math.ceil(BLOCK_VALUES / width);
  }

  add(row: Float64Array, line: number): void {
    const place = this.rows++ % this.blockRows;
    if (place === 0) {
      this.values.push(new Float64Array(this.blockRows * this.width));
      this.lines.push(new Int32Array(this.blockRows));
    }
    this.values.at(-1)!.set(row, place * this.width);
    this.lines.at(-1)![place] = line;
  }

  toTable(columns: Column[]): Table {
    const { rows, width, blockRows, values, lines } = this;
    return {
      rows,
      columns,
      at: (row, column) => values[Math.floor(row / blockRows)][(row % blockRows) * width + column],
      lineOf: (row) => lines[Math.floor(row / blockRows)][row % blockRows],
    };
  }
}
