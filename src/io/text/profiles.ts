// Profiles that are more than a column of x and one of z.
import { InputError } from '../../base/diagnostics.ts';
import { radians } from '../../base/numbers.ts';
import { EARTH_RADIUS } from '../../physics/radio/two-ray.ts';
import { isMonotonic } from './axis.ts';
import { coordinatesIn, profileOf, type Samples } from './points.ts';
import { columnOf, rowOf, type Table } from './table.ts';

/** Whether a column never falls, as the distance along a track does not. */
export function isTrack(table: Table, column: number): boolean {
  return columnOf(table, column).every((value, n, all) => !(value < all[n - 1]));
}

/** Heights along a line on a map, whose distances follow from its x and y. */
export function trackOf(table: Table, x: number, y: number, z: number): Samples {
  const [east, north] = [x, y].map((column) => coordinatesIn(table, column));
  const { inDegrees, unit } = table.columns[x];
  const northUnit = Number(table.columns[y].unit) / Number(unit) || 1;
  const distances = new Float64Array(table.rows);
  for (let n = 1; n < table.rows; n++) {
    const across = east[n] - east[n - 1];
    const up = north[n] - north[n - 1];
    // A track may cross the date line.
    const turn = (across - 360 * Math.round(across / 360)) * Math.cos(radians(north[n] - up / 2));
    distances[n] =
      distances[n - 1] +
      (inDegrees ? EARTH_RADIUS * radians(Math.hypot(turn, up)) : Math.hypot(across, up * northUnit));
  }
  const columns = table.columns.with(x, { unit: inDegrees ? 1 : unit });
  const at: Table['at'] = (row, n) => (n === x ? distances[row] : table.at(row, n));
  return profileOf({ ...table, columns, at }, x, z);
}

/** Whether a column could be x or y along a straight line. */
function isStraight(values: Float64Array): boolean {
  return isMonotonic(values) || values.every((value) => value === values[0]);
}

/** Of columns with no known names: distance and height, or distance, x, y and height, as a GIS writes them. */
export function bareProfile(table: Table, isTold: boolean): Samples {
  const straight = table.columns.map((_, n) => n < 4 && isStraight(columnOf(table, n)));
  const hasMapPlaces = table.columns.length === 4 && straight[1] && straight[2] && !straight[3];
  if (hasMapPlaces) return profileOf(table, 0, 3);
  if (isTold || table.columns.length === 2 || !straight[1]) return profileOf(table, 0, 1);
  throw new InputError(
    (named) =>
      `its second column could be heights or a coordinate. If its first two are distance and height, give ${named('layout', 'profile')}. If not, head the columns with names such as longitude, latitude and elevation.`,
  );
}

/** The Irregular Terrain Model's .pfl: the count of steps, the step and the heights, in metres. */
export function countedProfile(table: Table): Samples | undefined {
  const isLine = (table.rows === 1 || table.columns.length === 1) && table.columns.every(({ role }) => !role);
  const line = isLine ? (table.rows === 1 ? rowOf(table, 0) : columnOf(table, 0)) : [];
  const [steps, step] = line;
  // A few whole heights could fit that by chance.
  const fewest = table.hints?.isTerrain ? 1 : 10;
  if (!(steps === line.length - 3 && steps >= fewest && step > 0)) return undefined;
  const metres = { unit: 1, isElevation: true };
  const values = Float64Array.from(line.slice(2));
  return { nx: steps + 1, ny: 1, values, x: { step, centre: NaN, column: metres }, z: metres };
}
