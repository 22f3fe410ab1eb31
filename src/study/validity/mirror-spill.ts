// A mirror's lobe is about λ/L wide. At low angles part of it lies under the horizon, and the budget goes wrong.
import { signedIndex } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import { obliquity, towardSource } from '../../physics/scattering/geometry.ts';
import {
  axisPattern,
  axisWeights,
  sharePerAngle,
  weightTotals,
} from '../../physics/scattering/illumination.ts';
import { binAngle, skyDirection } from '../../physics/scattering/sky.ts';
import type { Conditions } from './checks.ts';

/** Along each axis. They hold all but 10⁻²⁰ of a beam's lobe. */
const BINS = 16;
/** A near mirror's budget then stays within 2%, though its diffuse part spills too. */
const TOLERANCE = 0.003;

/** The energy budget of a flat patch that is `scale` times as long and wide. */
function flatBudgets({ grid, directions: [specular], illumination }: Conditions): (scale: number) => number {
  const [alongX, alongY] = [grid.nx, grid.ny].map((count) => {
    const [weights, bins] = [axisWeights(illumination, count), Math.min(BINS, count)];
    return Array.from({ length: bins }, (_, bin) => axisPattern(weights, signedIndex(bin, bins) / count));
  });
  const weights = weightTotals(illumination, grid);
  return (scale) => {
    const [dx, dy] = [scale * grid.dx, scale * grid.dy];
    const [stepX, stepY] = [grid.nx * dx, grid.ny * dy].map((length) => specular.wavelength / length);
    const sky = { nx: alongX.length, ny: alongY.length, source: towardSource(specular), stepX, stepY };
    let sum = 0;
    for (let bin = 0; bin < sky.nx * sky.ny; bin++) {
      const direction = skyDirection(sky, bin);
      const rho = obliquity(sky.source, direction) * alongX[bin % sky.nx] * alongY[Math.floor(bin / sky.nx)];
      sum += rho ** 2 * binAngle(sky, direction) || 0;
    }
    return sum * sharePerAngle(specular, { ...grid, dx, dy }, weights);
  };
}

export function mirrorSpill(conditions: Conditions): string | false {
  // Only a hemisphere has a budget, and only it has a band edge.
  if (conditions.bandEdge === undefined) return false;
  const budgetAt = flatBudgets(conditions);
  const isRight = (scale: number): boolean => Math.abs(budgetAt(scale) - 1) < TOLERANCE;
  // The budget swings through 100% on its way, so one length that is right proves nothing.
  let scale = 1;
  while (scale < 2 ** 80 && !(isRight(scale) && isRight(2 * scale))) scale *= 2;
  const { nx, dx } = conditions.grid;
  return (
    scale > 1 &&
    `The patch is too short for this angle, so the mirror's lobe spills over the horizon and the budget is unsound: a flat patch would total ${Math.round(100 * budgetAt(1))}%. Use a steeper grazing angle, or a patch ${formatLength(scale * nx * dx)} long: ${scale} times this one.`
  );
}
