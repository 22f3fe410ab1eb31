// The march, as a method of a radio path.
import { brief, degrees, magnitude } from '../../../base/numbers.ts';
import { formatLength } from '../../../base/units.ts';
import { reflectionOf } from '../../../physics/radio/propagation.ts';
import { reflectedShare } from '../../../physics/radio/solved-rays.ts';
import { crestFault, type PathMethod } from '../method.ts';
import { mirrorsOf } from '../mirrors.ts';
import type { PathPoint } from '../plan.ts';
import type { PathRequest } from '../request.ts';
import { toleranceAt } from '../../validity/tolerance.ts';
import { isWeakContrast, phaseErrorOf, STEEPEST_ANGLE } from './limits.ts';
import { rayAnglesTo } from './ray-angles.ts';

function tooSteep(angle: number): string {
  return `The wave runs at ${brief(degrees(Math.atan(angle)), 2)}°, too steeply for the march.`;
}

/** The march takes a steep bounce's length wrongly. Whether that matters depends on the field that it is part of. */
export function steepFault(
  request: PathRequest,
  point: PathPoint,
  amplitude: number,
  error: number,
): string | undefined {
  const path = { ...request.rays.sweep.path, ...point };
  const reflection = reflectionOf(path);
  if (!reflection) return undefined;
  const { best, likeSea } = mirrorsOf(path, request.surface, reflection.grazing);
  const shares = [best, likeSea?.solved ?? best].map((mirror) =>
    magnitude(reflectedShare(path, reflection, mirror)),
  );
  const slip = Math.min(2, phaseErrorOf(path)) + reflection.pathDifference / reflection.direct;
  return slip * Math.max(...shares) > toleranceAt(amplitude) + error
    ? tooSteep(reflection.grazing)
    : undefined;
}

export const MARCH: PathMethod = {
  name: 'parabolic',
  cost: 10,
  needsDevice: true,
  describe({ terrain, duct, surface, wantsMarch }) {
    const causes = [
      terrain && 'the terrain',
      duct > 0 && `a duct of ${formatLength(duct)}`,
      surface && !surface.isTabulated && 'a surface that is not tabulated',
      wantsMarch && 'the seas, map or trace asked for',
    ].filter(Boolean);
    return `the wave marched along the path, ${causes.length > 0 ? `for ${causes.join(' and ')}` : 'where nothing cheaper holds'}`;
  },
  tryAt(request, point) {
    const { main } = rayAnglesTo(point, request.terrain);
    const fault = [
      crestFault(request, point),
      isWeakContrast(request.rays.sweep.path) && 'The ground is too like the air for the march.',
      main > STEEPEST_ANGLE && tooSteep(main),
      steepFault(request, point, 2, 0),
    ].find(Boolean);
    return fault ? { fault } : {};
  },
};
