// The surfaces that a request is about: some of a generated family, or one that is given.
import type { GridSize, HeightGrid } from '../physics/math/grid.ts';
import type { Recipe } from '../physics/surface/recipe.ts';

export interface GeneratedPatches {
  source: 'generated';
  recipe: Recipe;
  first: number;
  count: number;
}

export interface GivenPatch extends HeightGrid {
  source: 'given';
}

export type Patches = GeneratedPatches | GivenPatch;

export function givenPatch({ nx, ny, heights }: HeightGrid): GivenPatch {
  return { source: 'given', nx, ny, heights };
}

export function sizeOf(patches: Patches): GridSize {
  const { nx, ny } = patches.source === 'generated' ? patches.recipe : patches;
  return { nx, ny };
}

export function countOf(patches: Patches): number {
  return patches.source === 'generated' ? patches.count : 1;
}

/** The patch at `index` among them, counted from 0. */
export function onePatch<Some extends Patches>(patches: Some, index: number): Some {
  return patches.source === 'generated' ? { ...patches, first: patches.first + index, count: 1 } : patches;
}

export function eachPatch<Some extends Patches>(patches: Some): Some[] {
  return Array.from({ length: countOf(patches) }, (_, index) => onePatch(patches, index));
}
