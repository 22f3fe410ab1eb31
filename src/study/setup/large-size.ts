// Read apart from the plan, since planning a large sea is itself seconds of work.
import { LIMITS } from '../../base/limits.ts';
import { gridSize } from '../../parameters/readers.ts';
import type { GridSize } from '../../physics/math/grid.ts';

/** The size that `options` ask for, if it is more than every back end holds. */
export function largeSizeIn({ size }: { size?: unknown }): GridSize | undefined {
  if (size === undefined || size === null) return undefined;
  const [nx, ny] = gridSize(size, { flag: '--size' });
  return nx * ny > LIMITS.portableSide ** 2 ? { nx, ny } : undefined;
}
