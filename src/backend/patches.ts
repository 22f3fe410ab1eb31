// The surfaces that a request is about: some of a generated family, or one that is given.
import type { GridSize } from '../physics/math/grid.ts';
import type { Recipe } from '../physics/surface/recipe.ts';

export interface GeneratedPatches {
  recipe: Recipe;
  first: number;
  count: number;
}

/** One given surface, row by row from the smallest y, with NaN for a void. */
export interface GivenPatch extends GridSize {
  heights: Float64Array;
}

export type Patches = GeneratedPatches | GivenPatch;

export function sizeOf(patches: Patches): GridSize {
  const { nx, ny } = 'recipe' in patches ? patches.recipe : patches;
  return { nx, ny };
}

export function countOf(patches: Patches): number {
  return 'recipe' in patches ? patches.count : 1;
}

export function eachPatch(patches: Patches): Patches[] {
  if (!('recipe' in patches)) return [patches];
  return Array.from({ length: patches.count }, (_, n) => ({
    ...patches,
    first: patches.first + n,
    count: 1,
  }));
}
