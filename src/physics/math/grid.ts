export interface GridSize {
  nx: number;
  ny: number;
}

export type PerAxis = Record<'x' | 'y', number>;

/** A grid's rows or its columns. Sample n of line m is at m·gap + n·stride. */
export interface Lines {
  count: number;
  gap: number;
  length: number;
  stride: number;
}

export function linesAlong(axis: 'x' | 'y', { nx, ny }: GridSize): Lines {
  return axis === 'x'
    ? { count: ny, gap: nx, length: nx, stride: 1 }
    : { count: nx, gap: 1, length: ny, stride: nx };
}

/** Sample (i, j) is at x = (i − (nx − 1)/2)·dx and y = (j − (ny − 1)/2)·dy. */
export interface Grid extends GridSize {
  dx: number;
  dy: number;
}

/** Heights row by row from the smallest y, with NaN for a void. */
export interface HeightGrid extends GridSize {
  heights: Float64Array;
}

export function isSameGrid(a: Grid, b: Grid): boolean {
  return a.nx === b.nx && a.ny === b.ny && a.dx === b.dx && a.dy === b.dy;
}
