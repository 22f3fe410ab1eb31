// Heights with their coordinates, laid on an even grid.
import { InputError, type Phrase, type Warning } from '../../base/diagnostics.ts';
import { checkSize } from '../raster.ts';
import { resampled } from '../resample.ts';
import { fitAxis, isMonotonic, type Axis } from './axis.ts';
import type { Column } from './column-names.ts';
import { columnOf, rowOf, type Table } from './table.ts';

/** A grid emptier than this is more likely scattered points with rounded coordinates. */
const LEAST_FILL = 0.1;
const RESAMPLE = 'Resample them onto an even grid first.';

/** One direction of a grid, in the units of the file. */
export interface Coordinate {
  step: number;
  centre: number;
  column: Column;
}

export interface Samples {
  nx: number;
  ny: number;
  values: Float64Array;
  places?: Float64Array;
  x?: Coordinate;
  y?: Coordinate;
  z?: Column;
  warnings?: Warning[];
}

interface GridLines extends Axis {
  /** The least coordinate on each line that has points. */
  starts: Float64Array;
}

/** The coordinates of one line may differ by noise, which is far smaller than a step. */
function gridLines(coordinates: Float64Array): GridLines | undefined {
  const sorted = coordinates.toSorted();
  const widest = sorted.reduce((most, value, n) => (n ? Math.max(most, value - sorted[n - 1]) : 0), 0);
  for (const noise of [0, 0.02 * widest]) {
    const starts: number[] = [];
    for (const value of sorted) if (!(value - starts[starts.length - 1] <= noise)) starts.push(value);
    const lines = Float64Array.from(starts);
    const axis = fitAxis(lines);
    if (axis) return { ...axis, starts: lines };
  }
  return undefined;
}

function placeOf({ starts, places }: GridLines, coordinate: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= coordinate) low = middle;
    else high = middle - 1;
  }
  return places[low];
}

function coordinateOf({ step, size }: Axis, least: number, column: Column): Coordinate {
  return { step, centre: least + (step * (size - 1)) / 2, column };
}

export function coordinatesIn(table: Table, column: number): Float64Array {
  const values = columnOf(table, column);
  const row = values.findIndex((value) => !Number.isFinite(value));
  if (row >= 0) throw new InputError(`line ${table.lineOf(row)} lacks a coordinate. Correct or remove it.`);
  return values;
}

/** The axis of coordinates in any order, with their places in that order. */
function axisOf(coordinates: Float64Array): (Axis & { least: number }) | undefined {
  const isDescending = coordinates[0] > coordinates.at(-1)!;
  const order = new Int32Array(coordinates.length).map((_, n) =>
    isDescending ? coordinates.length - 1 - n : n,
  );
  if (order.some((row, n) => n > 0 && coordinates[row] < coordinates[order[n - 1]])) {
    order.sort((a, b) => coordinates[a] - coordinates[b]);
  }
  const sorted = coordinates.map((_, n) => coordinates[order[n]]);
  const axis = sorted.every(Number.isFinite) ? fitAxis(sorted) : undefined;
  if (!axis) return undefined;
  const places = new Int32Array(order.length);
  order.forEach((row, n) => (places[row] = axis.places[n]));
  return { ...axis, places, least: sorted[0] };
}

export function profileOf(table: Table, x: number, z: number): Samples {
  const axis = axisOf(coordinatesIn(table, x));
  if (!axis) {
    const { dx: step, ...even } = resampled(columnOf(table, x), columnOf(table, z), table.hints ?? {});
    const along = { step, centre: NaN, column: table.columns[x] };
    return { nx: table.rows, ny: 1, ...even, x: along, z: table.columns[z] };
  }
  const values = new Float64Array(axis.size).fill(NaN);
  axis.places.forEach((place, row) => (values[place] = table.at(row, z)));
  const along = coordinateOf(axis, axis.least, table.columns[x]);
  return { nx: axis.size, ny: 1, values, x: axis.size > 1 ? along : undefined, z: table.columns[z] };
}

/** Points in any order. Those that are missing become voids. */
export function griddedPoints(
  table: Table,
  x: number,
  y: number,
  z: number,
  leastFill: number = LEAST_FILL,
): Samples {
  const [across, up] = [x, y].map((column) => gridLines(coordinatesIn(table, column)));
  if (up?.size === 1) return profileOf(table, x, z);
  if (across?.size === 1) return profileOf(table, y, z);
  const isProfile = isMonotonic(columnOf(table, x));
  const advice: Phrase = (named) =>
    isProfile ? `If it is a profile, give ${named('layout', 'profile')}.` : RESAMPLE;
  if (!across || !up) {
    throw new InputError(
      (named) => `its points are scattered or unevenly spaced along ${across ? 'y' : 'x'}. ${advice(named)}`,
    );
  }
  const [nx, ny] = [across.size, up.size];
  if (table.rows < leastFill * nx * ny || table.rows <= Math.max(across.starts.length, up.starts.length)) {
    throw new InputError(
      (named) => `its ${table.rows} points are scattered over a grid of ${nx} × ${ny}. ${advice(named)}`,
    );
  }
  checkSize(nx, ny, { window: [] });
  const values = new Float64Array(nx * ny).fill(NaN);
  const isTaken = new Uint8Array(nx * ny);
  for (let row = 0; row < table.rows; row++) {
    const place = placeOf(up, table.at(row, y)) * nx + placeOf(across, table.at(row, x));
    if (isTaken[place]++) {
      throw new InputError(
        `line ${table.lineOf(row)} repeats the point (${table.at(row, x)}, ${table.at(row, y)}). Remove it, or save the coordinates with more digits.`,
      );
    }
    values[place] = table.at(row, z);
  }
  return {
    nx,
    ny,
    values,
    x: coordinateOf(across, across.starts[0], table.columns[x]),
    y: coordinateOf(up, up.starts[0], table.columns[y]),
    z: table.columns[z],
  };
}

/** A matrix whose first row holds x and whose first column holds y. */
export function matrixWithAxes(table: Table): Samples {
  const [across, up] = [rowOf(table, 0, 1), columnOf(table, 0, 1)].map(
    (line) => line.length > 0 && axisOf(line),
  );
  if (!across || !up) {
    throw new InputError(
      `the coordinates in its first ${across ? 'column' : 'row'} are unevenly spaced. ${RESAMPLE}`,
    );
  }
  const [nx, ny] = [across.size, up.size];
  const values = new Float64Array(nx * ny).fill(NaN);
  up.places.forEach((j, row) =>
    across.places.forEach((i, n) => (values[j * nx + i] = table.at(row + 1, n + 1))),
  );
  const [x, y] = [across, up].map((axis) =>
    axis.size > 1 ? coordinateOf(axis, axis.least, { unit: table.columns[0].unit }) : undefined,
  );
  return { nx, ny, values, x, y };
}
