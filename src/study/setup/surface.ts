// A generated surface's grid, model and spectrum, from the height, spectrum and grid parameters.
import { InputError } from '../../base/diagnostics.ts';
import { withoutUndefined } from '../../base/objects.ts';
import type { Resolved } from '../../parameters/report.ts';
import { refuseTogether, type Parameters } from '../../parameters/schema.ts';
import type { Grid } from '../../physics/math/grid.ts';
import type { Geometry } from '../../physics/scattering/geometry.ts';
import { shapeOf, type HeightModel } from '../../physics/surface/height-models.ts';
import { motionAfter } from '../../physics/surface/motion.ts';
import type { Recipe } from '../../physics/surface/recipe.ts';
import { spectrumOn } from '../../physics/surface/spectrum.ts';
import { levelsOf, type Level } from './roughness.ts';

/** In samples. */
const LONGEST_LENGTH = 1e6;
export const DEFAULT_HURST = 0.8;

export interface SurfaceSetup {
  grid: Grid;
  recipe: Recipe;
  levels: Level[];
  baseLength: number;
  /** The least correlation length of any field in use, in any direction. */
  shortestLength: number;
  parameters: Resolved<
    | 'spectrum'
    | 'correlationLength'
    | 'baseLength'
    | 'anisotropy'
    | 'direction'
    | 'size'
    | 'spacing'
    | 'seed',
    'model' | 'shape' | 'rmsHeight' | 'roughness' | 'hurst' | 'time'
  >;
}

function modelOf(parameters: Parameters): HeightModel | number {
  refuseTogether(parameters, 'model', 'shape');
  const [model = 'exponential', ...others] = parameters.model ?? [];
  if (others.length > 0) throw new InputError('--model takes one model here. Run once for each.');
  if (model === 'miller-brown') {
    throw new InputError(
      '--model miller-brown is only a curve, with no surface. Use it in "roughcast theory".',
    );
  }
  return parameters.shape ?? model;
}

function hurstOf({ spectrum, hurst }: Parameters): number | undefined {
  if (spectrum === 'power-law') return hurst ?? DEFAULT_HURST;
  if (hurst !== undefined) throw new InputError('--hurst shapes a power law. Add --spectrum power-law.');
  return spectrum === 'exponential' ? 0.5 : undefined;
}

export function setUpSurface(
  parameters: Parameters,
  specular: Geometry,
  roughnesses: readonly number[],
): SurfaceSetup {
  const { wavelength } = specular;
  const { size = [512, 512], spacing = [wavelength / 2, wavelength / 2], seed = 1, time = 0 } = parameters;
  const { correlationLength = 8 * wavelength, baseLength = correlationLength } = parameters;
  const { spectrum = 'gaussian', anisotropy = 1, direction = 0 } = parameters;
  const texture = { hurst: hurstOf(parameters), anisotropy, direction };
  if (Math.max(correlationLength, baseLength) > LONGEST_LENGTH * Math.min(...spacing)) {
    throw new InputError(
      '--correlation-length and --base-length must be under a million times --spacing. Check their units.',
    );
  }
  const model = modelOf(parameters);
  const levels = levelsOf(parameters, specular, roughnesses);
  if (levels.some(({ rmsHeight }) => rmsHeight === 0)) {
    const flag = parameters.rmsHeight ? '--rms-height' : '--roughness';
    throw new InputError(`${flag} must be greater than 0. For a mirror, use --roughness 1e-9.`);
  }
  const grid = { nx: size[0], ny: size[1], dx: spacing[0], dy: spacing[1] };
  return {
    grid,
    levels,
    baseLength,
    shortestLength:
      Math.min(1, anisotropy) * Math.min(correlationLength, model === 'normal' ? Infinity : baseLength),
    recipe: {
      nx: grid.nx,
      ny: grid.ny,
      seed,
      shape: shapeOf(model),
      slopeSpectrum: spectrumOn(grid, correlationLength, texture),
      baseSpectrum: spectrumOn(grid, baseLength, texture),
      ...(time > 0 && { motion: motionAfter(grid, time) }),
    },
    parameters: withoutUndefined({
      ...(typeof model === 'number' ? { shape: model } : { model }),
      rmsHeight: parameters.rmsHeight,
      roughness: parameters.rmsHeight ? undefined : levels.map(({ roughness }) => roughness),
      spectrum,
      hurst: spectrum === 'power-law' ? texture.hurst : undefined,
      correlationLength,
      baseLength,
      anisotropy,
      direction,
      size,
      spacing,
      seed,
      time: time || undefined,
    }),
  };
}

/** The metres in a unit of B, and the slope in a unit of A, such that σ = √2·σB·σA (Eq 8). */
export function fieldScales(
  { baseLength }: SurfaceSetup,
  rmsHeight: number,
): { height: number; b: number; a: number } {
  const b = baseLength / Math.sqrt(6);
  return { height: rmsHeight, b, a: rmsHeight / (Math.SQRT2 * b) };
}
