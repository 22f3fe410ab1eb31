// Whether a table is a matrix, points or a profile. Where the numbers leave doubt, the user is asked.
import { InputError, type Phrase } from '../../base/diagnostics.ts';
import type { Parameters } from '../../parameters/schema.ts';
import { isCount, isMonotonic, isRamp } from './axis.ts';
import type { Role } from './column-names.ts';
import { griddedPoints, matrixWithAxes, profileOf, type Samples } from './points.ts';
import { bareProfile, countedProfile, isTrack, trackOf } from './profiles.ts';
import type { FileTable } from './read-table.ts';
import { MOST_POINT_COLUMNS } from './row-shape.ts';
import { columnOf, rowOf, withoutFirst, type Table } from './table.ts';

type Layout = Parameters['layout'];

const orMatrix: Phrase = (named) => `If every number is a height, give ${named('layout', 'matrix')}.`;

function matrixOf(table: Table): Samples {
  const [nx, ny] = [table.columns.length, table.rows];
  const values = new Float64Array(nx * ny);
  for (let j = 0; j < ny; j++) for (let i = 0; i < nx; i++) values[j * nx + i] = table.at(j, i);
  const [z] = table.columns;
  return { nx, ny, values, z: table.columns.every(({ unit }) => unit === z.unit) ? z : undefined };
}

function attempt(read: () => Samples): Samples | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Whether `line` steps evenly while the one beside it, which holds heights for certain, does not. */
function standsOut(line: Float64Array, beside: Float64Array): boolean {
  return isRamp(line) && !isRamp(beside, 0.5);
}

function byNames(given: Table, layout: Layout): Samples | undefined {
  const { columns } = given;
  const having = (role: Role): number[] => columns.flatMap((column, n) => (column.role === role ? [n] : []));
  const [ys, zs] = [having('y'), having('z')];
  const [distance] = having('distance');
  // A track gives its distance beside its place on the map. Time stands for x only where nothing else does.
  const isAlong = distance !== undefined && (having('x').length === 0 || isTrack(given, distance));
  const xs = isAlong ? having('distance') : having('x').length + ys.length > 0 ? having('x') : having('time');
  if (xs.length > 1 || ys.length > 1) return undefined;
  const x = xs.at(0);
  const y = isAlong && having('x').length > 0 ? undefined : ys.at(0);
  const others = columns.flatMap(({ role }, n) => (role ? [] : [n]));
  const z = zs.at(0) ?? others.find((n) => columns[n].isDepth) ?? others.at(0);
  const [valid] = having('valid');
  const at: Table['at'] = (row, n) => (n === (z ?? y) && given.at(row, valid) === 0 ? NaN : given.at(row, n));
  const table = valid === undefined ? given : { ...given, at };
  if (x !== undefined && y !== undefined) {
    if (z !== undefined && layout !== 'profile') return griddedPoints(table, x, y, z);
    return zs.length > 0 && !isAlong ? trackOf(table, x, y, z!) : profileOf(table, x, zs.at(0) ?? y);
  }
  // Beside an unknown name, x could as well belong to points or to several profiles.
  const along = x ?? (zs.length > 0 ? y : undefined);
  if (along === undefined || z === undefined || layout === 'points') return undefined;
  const isOnlyReading =
    zs.length + others.length === 1 ||
    (zs.length === 1 && (z === along + 1 || (isAlong && isTrack(table, along))));
  return isOnlyReading ? profileOf(table, along, z) : undefined;
}

/** What the first row and column are, judging by their numbers. */
function edgesOf(table: Table): 'indices' | 'axes' | undefined {
  if (table.rows < 3 || table.columns.length < 2) return undefined;
  const [corner, top, side] = [table.at(0, 0), rowOf(table, 0, 1), columnOf(table, 0, 1)];
  const hasCorner = !Number.isNaN(corner);
  const areCounts = isCount(top) && isCount(side) && top[0] === side[0];
  if (!hasCorner && areCounts && top[0] === 0) return 'indices';
  const [fewer, more] = [Math.min(top.length, side.length), Math.max(top.length, side.length)];
  if (fewer < (hasCorner ? 3 : 2) || more < 3 || !isMonotonic(top) || !isMonotonic(side)) return undefined;
  // On a slope, the rows further in rise just as the first does.
  if (isRamp(rowOf(table, 1), 0.5)) return undefined;
  const isSlope = isMonotonic(rowOf(table, 1, 1)) && isMonotonic(columnOf(table, 1, 1));
  const areEven = isRamp(top, isSlope ? 0.02 : 0.4) && isRamp(side, isSlope ? 0.02 : 0.4);
  if (areEven && !hasCorner) return areCounts ? 'indices' : 'axes';
  const isFiller = corner === 0 || corner === top.length;
  if (areEven && isFiller && !isRamp(rowOf(table, 0), 0.5)) return 'axes';
  if (areEven ? !isFiller : hasCorner || isSlope || fewer < 4) return undefined;
  throw new InputError(
    (named) =>
      `its first row and column could be coordinates${areEven ? '' : ', though unevenly spaced ones'}. If they are, give ${named('layout', 'axes')}. ${orMatrix(named)}`,
  );
}

function startsWithIndex(table: Table): boolean {
  if (table.columns.length < 2) return false;
  const first = columnOf(table, 0);
  if (table.columns[0].role === 'index') return table.columns[0].name === '' ? isRamp(first) : isCount(first);
  if (table.columns.length < 4 || table.rows < 5 || !isCount(first)) return false;
  return standsOut(first, columnOf(table, 1)) && !rowOf(table, 1).every(Number.isInteger);
}

function transposed(table: Table): Table {
  const columns = Array.from({ length: table.rows }, () => ({}));
  const at: Table['at'] = (row, column) => table.at(column, row);
  return { ...table, rows: table.columns.length, columns, at, lineOf: () => table.lineOf(0) };
}

function asTold(table: Table, layout: 'points' | 'profile', isTold: boolean): Samples {
  const width = table.columns.length;
  if (layout === 'points') {
    if (width < 3)
      throw new InputError(
        (named) => `${named('layout', 'points')} needs three columns, and it has ${width}.`,
      );
    return griddedPoints(table, 0, 1, 2);
  }
  if (width === 1 || (table.rows === 1 && width > 2)) return matrixOf(table);
  return bareProfile(table.rows === 2 && width > 3 ? transposed(table) : table, isTold);
}

function byNumbers(table: Table): Samples {
  const [width, rows] = [table.columns.length, table.rows];
  if (width === 1 || rows === 1 || (width <= 3 && rows <= width)) return matrixOf(table);
  if (width <= 3) {
    // Points in the order of a scan are no matrix, however few of the grid's they are.
    const isSorted = (line: Float64Array): boolean =>
      [1, -1].some((trend) => line.every((value, n) => !(trend * (value - line[n - 1]) < 0)));
    const leastFill = rows > 20 && [0, 1].some((n) => isSorted(columnOf(table, n))) ? undefined : 0.55;
    const samples = attempt(() =>
      width === 2 ? profileOf(table, 0, 1) : griddedPoints(table, 0, 1, 2, leastFill),
    );
    if (!(samples instanceof InputError)) return samples;
    const isSparse = width === 3 && !(attempt(() => griddedPoints(table, 0, 1, 2)) instanceof InputError);
    if (!isSparse)
      throw new InputError(
        (named) => `taken as ${width === 2 ? 'x z' : 'x y z'}, ${samples.phrase(named)} ${orMatrix(named)}`,
      );
    throw new InputError(
      (named) =>
        `its three columns could be a matrix or points. Give ${named('layout', 'matrix')} or ${named('layout', 'points')}.`,
    );
  }
  if (width <= MOST_POINT_COLUMNS && rows > width) {
    const samples = attempt(() => griddedPoints(table, 0, 1, 2, 0.55));
    if (!(samples instanceof InputError) && samples.ny > 1) return samples;
    if (rows > 100) {
      throw new InputError(
        (named) =>
          `its ${width} columns could be a narrow matrix, or points that are scattered or have further values. Give ${named('layout', 'matrix')}, points or profile.`,
      );
    }
  }
  if (rows >= 6 && standsOut(columnOf(table, 0), columnOf(table, 1))) {
    throw new InputError(
      (named) =>
        `its first column steps evenly, as coordinates do. To take it as a profile, give ${named('layout', 'profile')}. ${orMatrix(named)}`,
    );
  }
  if (width >= 6 && standsOut(rowOf(table, 0), rowOf(table, 1))) {
    const cure: Phrase = (named) =>
      rows === 2 ? named('layout', 'profile') : named('skipLines', table.lineOf(0));
    throw new InputError(
      (named) =>
        `line ${table.lineOf(0)} steps evenly, as coordinates do. If it holds no heights, give ${cure(named)}. ${orMatrix(named)}`,
    );
  }
  return matrixOf(table);
}

export function samplesOf(file: FileTable, layout: Layout): Samples {
  if (layout === 'axes') return matrixWithAxes(file);
  const isIndexed = file.hasAxes && isCount(rowOf(file, 0, 1)) && isCount(columnOf(file, 0, 1));
  // With a layout of matrix, only what cannot be a height is left out.
  const trustsNumbers = layout !== 'matrix' || (Number.isNaN(file.at(0, 0)) && file.at(0, 1) === 0);
  const edges = isIndexed ? 'indices' : file.hasAxes ? 'axes' : trustsNumbers ? edgesOf(file) : undefined;
  if (edges === 'axes' && (file.hasAxes || layout !== 'matrix')) return matrixWithAxes(file);

  const mayHaveIndex = layout !== 'matrix' || file.columns[0].role === 'index';
  const hasIndex = edges === 'indices' || (mayHaveIndex && startsWithIndex(file));
  const table = withoutFirst(file, edges === 'indices' ? 1 : 0, hasIndex ? 1 : 0);
  if (layout === 'matrix') return matrixOf(table);
  const wanted = layout ?? (file.hints?.isTerrain ? 'profile' : undefined);
  return (
    countedProfile(table) ??
    byNames(table, wanted) ??
    (wanted ? asTold(table, wanted, layout !== undefined) : byNumbers(table))
  );
}
