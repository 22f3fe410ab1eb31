// A mirror's lobe is about λ/L wide. At low angles part of it lies under the horizon, and the budget goes wrong.
import { radians, roundedUp } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import type { Geometry } from '../../physics/scattering/geometry.ts';
import type { Illumination } from '../../physics/scattering/illumination.ts';
import type { Conditions, Finding } from './checks.ts';
import { meets, type GridNeed } from './grid-needs.ts';

export function lobeNeed(illumination: Illumination, { wavelength, grazing }: Geometry): GridNeed {
  const sine = Math.sin(radians(grazing));
  // Evenly lit, the mirror fills one bin, whose solid angle is capped near the horizon: see binAngle.
  const side = (0.5 * wavelength) / sine ** 2;
  if (illumination === 'uniform') return { spacing: Infinity, length: side, width: side };
  // A beam's amplitude is down to 2% this many times λ/L from the mirror direction.
  const reach = 3.2 * wavelength;
  return {
    spacing: Infinity,
    length: reach / (2 * Math.sin(radians(grazing / 2)) ** 2),
    width: reach / sine,
  };
}

export function mirrorSpill({ grid, directions, illumination, isWholeSky }: Conditions): Finding | false {
  const need = lobeNeed(illumination, directions[0]);
  if (!isWholeSky || meets(grid, need)) return false;
  const message = `The patch is too short for this angle: the mirror's lobe spills over the horizon, so the budget is unsound. It takes a patch ${formatLength(roundedUp(need.length, { digits: 3 }))} long.`;
  return { message, values: { length: need.length }, ofGrid: true };
}
