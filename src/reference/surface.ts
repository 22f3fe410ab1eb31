import { sizeOf, type Patches } from '../backend/patches.ts';
import type { HeightGrid } from '../physics/math/grid.ts';
import { streamOfA, streamOfB, type Field, type Recipe } from '../physics/surface/recipe.ts';
import { inverseFft } from './fft.ts';
import { heights } from './heights.ts';
import { noise } from './noise.ts';

/** Bx + iBy, interleaved. */
export function baseField(recipe: Recipe, patch: number): Float64Array {
  return inverseFft(noise(recipe.spectrumOfB, recipe.seed, streamOfB(patch), recipe.motion), recipe);
}

function slopeField(recipe: Recipe, patch: number): Float64Array {
  const pair = inverseFft(noise(recipe.spectrumOfA, recipe.seed, streamOfA(patch), recipe.motion), recipe);
  return new Float64Array(pair.length / 2).map((_, n) => pair[2 * n + (patch % 2)]);
}

export function generateField(recipe: Recipe, patch: number, field: Field): Float64Array {
  if (field === 'a' || (field === 'height' && recipe.shape === Infinity)) return slopeField(recipe, patch);
  const base = baseField(recipe, patch);
  if (field === 'height') return heights(recipe.shape, base, slopeField(recipe, patch));
  return new Float64Array(base.length / 2).map((_, n) => Math.sqrt(base[2 * n] ** 2 + base[2 * n + 1] ** 2));
}

/** One patch's samples. A given patch has only its heights. */
export function fieldOf(patch: Patches, field: Field): HeightGrid {
  if (patch.source === 'given') return patch;
  return { ...sizeOf(patch), heights: generateField(patch.recipe, patch.first, field) };
}
