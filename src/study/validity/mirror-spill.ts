// A mirror's lobe is about λ/L wide. At low angles part of it lies under the horizon, and the budget goes wrong.
import { radians } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import type { Conditions } from './checks.ts';

/** The least length and width, in wavelengths. */
function leastSides({ illumination, directions: [{ grazing }] }: Conditions): number[] {
  const sine = Math.sin(radians(grazing));
  // Evenly lit, the mirror fills one bin, whose solid angle is capped near the horizon: see binAngle.
  if (illumination === 'uniform') return [0.5 / sine ** 2, 0.5 / sine ** 2];
  // A beam's amplitude is down to 2% this many times λ/L from the mirror direction.
  const reach = 3.2;
  return [reach / (2 * Math.sin(radians(grazing / 2)) ** 2), reach / sine];
}

export function mirrorSpill(conditions: Conditions): string | false {
  const { grid, directions, bandEdge } = conditions;
  const [length, width] = leastSides(conditions).map((side) => side * directions[0].wavelength);
  const shortfall = Math.max(length / (grid.nx * grid.dx), grid.ny > 1 ? width / (grid.ny * grid.dy) : 0);
  // Only a hemisphere has a budget, and only it has a band edge.
  if (bandEdge === undefined || shortfall <= 1) return false;
  const scale = 2 ** Math.ceil(Math.log2(shortfall));
  return `The patch is too short for this angle: the mirror's lobe spills over the horizon, so the budget is unsound. Use a steeper grazing angle, or a patch ${formatLength(scale * grid.nx * grid.dx)} long, with ${scale} times the size.`;
}
