import { spectrumOn } from '../../src/physics/surface/spectrum.ts';
import { randomValues } from './numbers.ts';

export const MODELS = ['normal', 'exponential', 'pseudo-exponential'];

/** Eq 10 for each model, written out so that no test takes its expected value from src/. */
export const EQ_10 = {
  normal: (roughness) => Math.exp(-(roughness ** 2) / 2),
  exponential: (roughness) => 1 / (1 + roughness ** 2 / 2),
  'pseudo-exponential': (roughness) => (1 + (2 * roughness ** 2) / 3) ** -0.75,
};

export const ISOTROPIC = { spectrum: 'gaussian', anisotropy: 1, direction: 0 };

/** A Hurst exponent among the changes makes it a power law. */
export function spectrumSettings(changes = {}) {
  return { ...ISOTROPIC, ...(changes.hurst && { spectrum: 'power-law' }), ...changes };
}

/** A family of generated surfaces. Lengths are in samples. */
export function recipeOf({
  nx = 64,
  ny = nx,
  length = 4,
  baseLength = length,
  law = 'exponential',
  seed = 7,
  ...texture
} = {}) {
  const grid = { nx, ny, dx: 1, dy: 1 };
  return {
    nx,
    ny,
    seed,
    law,
    spectrumOfA: spectrumOn(grid, length, spectrumSettings(texture)),
    spectrumOfB: spectrumOn(grid, baseLength, spectrumSettings(texture)),
  };
}

/** A given surface with `heightAt(i, j)` at each sample. */
export function patchOf(nx, ny, heightAt) {
  return {
    source: 'given',
    nx,
    ny,
    heights: new Float64Array(nx * ny).map((_, n) => heightAt(n % nx, Math.floor(n / nx))),
  };
}

/** The same voids, on level ground. */
export function flattened(patch) {
  return { ...patch, heights: patch.heights.map((height) => (Number.isNaN(height) ? NaN : 0)) };
}

/** Heights from −2 to 2 that f32 holds exactly, with a void at every `voidEvery`th sample. */
export function randomPatch(nx, ny, voidEvery = Infinity) {
  const heights = randomValues(nx * ny).map((value, n) =>
    (n + 1) % voidEvery ? Math.fround(2 * value) : NaN,
  );
  return { source: 'given', nx, ny, heights };
}
