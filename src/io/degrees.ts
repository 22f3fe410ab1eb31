// Maps whose cells are measured in degrees of longitude and latitude.
import { brief, radians } from '../base/numbers.ts';
import { EARTH_RADIUS } from '../physics/radio/two-ray.ts';
import type { Spacing } from './raster.ts';

const USUAL_ARC_SECONDS = [1 / 9, 1 / 3, 1, 3, 15, 30];

/** Whether a grid that states no unit is most likely in degrees. */
export function looksLikeDegrees(x: number, y: number, cell: number): boolean {
  const isUsual = USUAL_ARC_SECONDS.some((seconds) => Math.abs((cell * 3600) / seconds - 1) < 1e-3);
  return isUsual && x >= -181 && x <= 360 && Math.abs(y) <= 91;
}

export function spacingFromDegrees(cellX: number, cellY: number, latitude: number): Spacing {
  const dx = EARTH_RADIUS * radians(cellX) * Math.cos(radians(latitude));
  const dy = EARTH_RADIUS * radians(cellY);
  const message = `The map is in degrees. At its centre latitude, ${brief(latitude, 4)}°, a cell is taken as ${brief(dx, 4)} × ${brief(dy, 4)} m. To override that, give --spacing.`;
  return { dx, dy, spacingWarning: { code: 'degrees-converted', message } };
}
