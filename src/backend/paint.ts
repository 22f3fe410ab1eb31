import { LIMITS } from '../base/limits.ts';
import { nextPowerOfTwo } from '../base/numbers.ts';
import type { GridSize } from '../physics/math/grid.ts';
import type { PhaseTerm } from '../physics/scattering/geometry.ts';
import type { Illumination } from '../physics/scattering/illumination.ts';
import type { ShadowRequest } from '../physics/scattering/shadowing.ts';
import type { Field } from '../physics/surface/recipe.ts';

/** One value a facet, to draw with. */
export type Paint =
  | { kind: Field }
  /** The phase of the facet's term in turns from −½ to ½, or the real part of the weighted term. */
  | { kind: 'phase' | 'contribution'; term: PhaseTerm; illumination: Illumination }
  | { kind: 'shadow'; request: ShadowRequest };

export function paintedField({ kind }: Paint): Field {
  return kind === 'a' || kind === 'b' ? kind : 'height';
}

/** A picture holds the facets in order. A grid that is too long for a texture is folded into shorter rows. */
export function pictureSize({ nx, ny }: GridSize): { width: number; height: number } {
  const width = Math.max(nx, ny) <= LIMITS.portableSide ? nx : nextPowerOfTwo(Math.ceil(Math.sqrt(nx * ny)));
  return { width, height: Math.ceil((nx * ny) / width) };
}

/** Stands for a void in f32, where NaN would give indeterminate results. It is above VOID in shaders/lib/void.wgsl. */
export const VOID_HEIGHT = 2e30;
