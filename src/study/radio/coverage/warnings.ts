// Where a marched path is not to be trusted.
import { warning, type Remedy, type Warning } from '../../../base/diagnostics.ts';
import { brief, degrees, roundedUp } from '../../../base/numbers.ts';
import { formatLength } from '../../../base/units.ts';
import type { Levels } from '../../../physics/radio/rice.ts';
import { STEEPEST_FOLLOWED } from './ground.ts';
import { isWeakContrast, phaseErrorOf, STEEPEST_ANGLE, slopeFault } from './limits.ts';
import type { CoveragePlan } from './plan.ts';
import { rayAnglesTo } from './ray-angles.ts';

/** In radians, between the direct wave and the one that bounces. */
const MOST_PHASE_ERROR = 0.3;

/** Of a march that was named, and so is run where `auto` would not. */
export function rangeWarnings({ request, path, points, slope }: CoveragePlan, remedies: Remedy[]): Warning[] {
  const warnings: Warning[] = [];
  const steep = points
    .map((point) => ({ ...point, angle: rayAnglesTo(point, request.terrain).main }))
    .find((point) => point.angle > STEEPEST_ANGLE || phaseErrorOf({ ...path, ...point }) > MOST_PHASE_ERROR);
  if (steep) {
    const values = { range: steep.range, grazing: degrees(Math.atan(steep.angle)) };
    const message = `At ${formatLength(values.range)} the wave runs at ${brief(values.grazing, 2)}°, too steeply for the march, which misplaces its fades.`;
    warnings.push(warning('too-steep-to-march', message, { values, remedies }));
  }
  const sloped = slopeFault(slope);
  if (sloped) warnings.push(warning('too-steep-to-march', sloped, { values: { slope }, remedies }));
  if (isWeakContrast(path)) {
    const message = 'The march gives the ground an impedance, which fails for a permittivity this near to 1.';
    warnings.push(warning('weak-contrast', message, { remedies }));
  }
  return warnings;
}

export function terrainWarnings({ request, path, ground }: CoveragePlan): Warning[] {
  const ofFile = request.terrain?.warnings ?? [];
  if (!ground.steep?.some((height) => height > path.wavelength)) return ofFile;
  const message = `Some of the terrain is steeper than ${STEEPEST_FOLLOWED}. There it blocks and diffracts the wave, but does not reflect it.`;
  return [...ofFile, warning('steep-terrain', message, { values: { slope: STEEPEST_FOLLOWED } })];
}

/** One row in twenty passes 1.36/√n by chance, and fewer with a fit to the same seas. */
export function fitWarnings(rows: Levels[], seas: number): Warning[] {
  const worst = Math.max(...rows.map(({ riceDistance }) => riceDistance ?? 0));
  const misfits = rows.filter(({ riceDistance }) => riceDistance! > 1.36 / Math.sqrt(seas)).length;
  if (misfits <= rows.length / 20) return [];
  const message = `In ${misfits} of ${rows.length} rows the levels do not follow Rice's law: they are off by up to ${roundedUp(worst, { digits: 2 })} in probability. The 99% and 99.9% levels there are rough.`;
  return [warning('rice-misfit', message, { values: { misfits, rows: rows.length, worst } })];
}
