// From a map's transform and coordinate system to its spacing in metres and the way its rows run.
import { InputError, warning, type Remedy, type Warning } from '../../base/diagnostics.ts';
import { isUsableLength } from '../../base/limits.ts';
import { brief, degrees, radians } from '../../base/numbers.ts';
import { EARTH_RADIUS } from '../../physics/radio/two-ray.ts';
import type { CoordinateSystem, Raster, Region, Transform } from '../raster.ts';
import { metresPer } from '../stated-unit.ts';

const USUAL_ARC_SECONDS = [1 / 9, 1 / 3, 1, 3, 15, 30];
/** In metres: the likely units of coordinates that have an EPSG code, and of those that have none. */
const MAP_UNITS = [1, 0.3048];
const SCAN_UNITS = [1, 1e-3, 1e-6];

export type Spacing = Pick<Raster, 'dx' | 'dy' | 'spacingWarning'>;

/** The remedy that states this spacing, if it is one that can be given. */
export function spacingRemedies(...steps: number[]): Remedy[] {
  const [dx, dy] = steps.map((step) => Number(step.toPrecision(6)));
  return [dx, dy].every(isUsableLength) ? [{ spacing: dx === dy ? dx : [dx, dy] }] : [];
}

export function couldBeDegrees({ x0, y0, yi, yj, xj }: Transform): boolean {
  return x0 >= -181 && x0 <= 360 && Math.abs(y0) <= 91 && Math.hypot(xj, yj) <= 1 && yi === 0;
}

/** Whether a grid that states no unit is most likely in degrees. */
export function looksLikeDegrees(transform: Transform): boolean {
  const isCell = (seconds: number): boolean => Math.abs(Math.abs(transform.yj * 3600) / seconds - 1) < 1e-3;
  return couldBeDegrees(transform) && USUAL_ARC_SECONDS.some(isCell);
}

/** y lies a quarter turn anticlockwise from x, so that the surface is never its own mirror image. */
export function reversalOf({ xi, xj, yi, yj }: Transform): Record<'x' | 'y', boolean> {
  return { x: xi < 0, y: (xi < 0 ? -1 : 1) * (xi * yj - xj * yi) < 0 };
}

export function rotationWarnings({ xi, yi }: Transform): Warning[] {
  const turn = degrees(Math.atan(yi / xi));
  const message = `The grid is rotated: x runs along its rows, ${brief(turn, 3)}° anticlockwise from east.`;
  return Math.abs(turn) > 0.01 ? [warning('grid-rotated', message, { values: { turn } })] : [];
}

/** At the middle of `region`. */
export function spacingOf(transform: Transform, system: CoordinateSystem, region: Region): Spacing {
  const { xi, xj, y0, yi, yj } = transform;
  const middle = y0 + yi * (region.i + region.nx / 2) + yj * (region.j + region.ny / 2);
  const cells = [Math.hypot(xi, yi), Math.hypot(xj, yj)];
  const isSheared = Math.abs(xi * xj + yi * yj) > 1e-3 * cells[0] * cells[1];
  if (isSheared || (system.degrees && Math.abs(yi) > 1e-3 * cells[0]))
    throw new InputError(
      'its rows and columns are not at right angles on the ground. Resample it with gdalwarp.',
    );
  const metres = metresPer(system.metres, 'distanceUnit') ?? 1;
  const { mercator, code, radius: stated = EARTH_RADIUS } = system;
  // The earth's ellipsoids all count as its mean sphere.
  const radius = Math.abs(stated / EARTH_RADIUS - 1) < 0.005 ? EARTH_RADIUS : stated;
  if (system.degrees) {
    const latitude = middle * system.degrees;
    const [across, dy] = cells.map((cell) => radius * radians(cell * system.degrees!));
    const dx = across * Math.cos(radians(latitude));
    const message = `The map is in degrees. At its centre latitude, ${brief(latitude, 4)}°, a cell is taken as ${brief(dx, 4)} × ${brief(dy, 4)} m.`;
    const details = { values: { latitude, dx, dy }, remedies: spacingRemedies(dx, dy) };
    return { dx, dy, spacingWarning: warning('degrees-converted', message, details) };
  }
  const [dx, dy] = cells.map((cell) => cell * metres);
  if (mercator) {
    const stretch =
      mercator.scale * Math.cosh((middle * metres - mercator.northing) / (radius * mercator.scale));
    const ground = { dx: dx / stretch, dy: dy / stretch };
    const message = `The map is in a Mercator projection, which stretches distances: on the ground a cell is ${brief(ground.dx)} × ${brief(ground.dy)} m.`;
    const details = { values: ground, remedies: spacingRemedies(ground.dx, ground.dy) };
    return { dx, dy, spacingWarning: warning('mercator-spacing', message, details) };
  }
  if (system.metres) return { dx, dy };
  const message = `The file gives no unit of length for its coordinates${code ? `, only the code EPSG:${code}` : ''}, so they are taken as metres.`;
  const remedies = (code ? MAP_UNITS : SCAN_UNITS).flatMap((unit) => spacingRemedies(dx * unit, dy * unit));
  const values: Warning['values'] = code ? { code } : {};
  return { dx, dy, spacingWarning: warning('spacing-unit-assumed', message, { values, remedies }) };
}
