// Where a marched path is not to be trusted.
import { warning, type Warning } from '../../../base/diagnostics.ts';
import { brief, degrees } from '../../../base/numbers.ts';
import { formatLength } from '../../../base/units.ts';
import type { Levels } from '../../../physics/radio/rice.ts';
import { ownStatistics } from '../../setup/own-statistics.ts';
import { pathWarnings } from '../warnings.ts';
import { STEEPEST_FOLLOWED } from './ground.ts';
import type { CoveragePlan } from './plan.ts';

/** The march has diffraction, so these faults of two rays are not its own. */
const OF_RAYS_ALONE = new Set(['beyond-horizon', 'ray-optics']);
/** In radians, between the direct wave and the one that bounces. */
const MOST_PHASE_ERROR = 0.3;

export function coverageWarnings({ rays, path, points, ground, seaAt }: CoveragePlan): Warning[] {
  const warnings = pathWarnings(rays).filter(({ code }) => !OF_RAYS_ALONE.has(code));
  // The parabolic equation drops the fourth power of a ray's angle from its length.
  const steep = points.filter(({ range, txHeight, rxHeight }) => {
    const error = ((txHeight + rxHeight) ** 4 - (txHeight - rxHeight) ** 4) / (8 * range ** 3);
    return (2 * Math.PI * error) / path.wavelength > MOST_PHASE_ERROR;
  });
  if (steep.length > 0) {
    const [{ range, txHeight, rxHeight }] = steep;
    warnings.push(
      warning(
        'too-steep-to-march',
        `At ${formatLength(range)} the wave bounces at ${brief(degrees(Math.atan((txHeight + rxHeight) / range)), 2)}°, too steeply for the march, which misplaces its fades. Use two rays for so short a path.`,
      ),
    );
  }
  const sea = seaAt?.(0);
  const slope = sea ? ownStatistics(sea, sea.levels[0].rmsHeight).slope : 0;
  if (slope > 0.25) {
    warnings.push(
      warning(
        'too-steep-to-march',
        `The surface's rms slope is ${brief(slope, 2)}, and the march holds up to 0.25. Use lower or longer waves.`,
      ),
    );
  }
  if (path.permittivity && Math.hypot(path.permittivity.re - 1, path.permittivity.im) < 1) {
    warnings.push(
      warning(
        'weak-contrast',
        'The ground is given an impedance, which fails for a permittivity this near to 1. Use two rays.',
      ),
    );
  }
  if (ground.steep?.some((height) => height > path.wavelength)) {
    warnings.push(
      warning(
        'steep-terrain',
        `Some of the terrain is steeper than ${STEEPEST_FOLLOWED}. There it blocks and diffracts the wave, but does not reflect it.`,
      ),
    );
  }
  return warnings;
}

/** One row in twenty passes 1.36/√n by chance, and fewer with a fit to the same seas. */
export function fitWarnings(rows: Levels[], seas: number): Warning[] {
  const worst = Math.max(...rows.map(({ riceDistance }) => riceDistance ?? 0));
  const misfits = rows.filter(({ riceDistance }) => riceDistance! > 1.36 / Math.sqrt(seas)).length;
  if (misfits <= rows.length / 20) return [];
  const message = `In ${misfits} of ${rows.length} rows the levels do not follow Rice's law: they are off by up to ${brief(worst, 2)} in probability. Take the 99% and 99.9% levels there as rough.`;
  return [warning('rice-misfit', message)];
}
