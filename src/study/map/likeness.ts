// The generator's settings for a surface like a measured one.
import { InputError } from '../../base/diagnostics.ts';
import { RANGES } from '../../base/limits.ts';
import { clamp } from '../../base/numbers.ts';
import { BasePairs } from '../../physics/surface/two-point.ts';
import type { MapDescription } from './describe-map.ts';

/** Beyond this ν, no map of any size could tell the heights from normal ones. */
const NEARLY_NORMAL = 100;

export interface Likeness {
  rmsHeight: number;
  /** Null for normal heights. */
  shape: number | null;
  /** Along y. The length along x is `anisotropy` times this. */
  correlationLength: number;
  anisotropy: number;
}

/** Where H's autocorrelation falls to 1/e, in Gaussian correlation lengths of A. B's own relief shortens it. */
function heightLengthRatio(shape: number): number {
  let [near, far] = [0, 2];
  while (far - near > 1e-6) {
    const lag = (near + far) / 2;
    const rho = Math.exp(-lag * lag);
    const correlation =
      1 - new BasePairs(shape, 1 - rho * rho, 1).average(1 - rho, (variance) => variance) / 2;
    [near, far] = correlation > 1 / Math.E ? [lag, far] : [near, lag];
  }
  return near;
}

export function likenessOf({ heights, shape, correlationLength: { x, y } }: MapDescription): Likeness {
  const [alongX, alongY] = [x ?? y, y ?? x];
  if (heights.rms === 0) throw new InputError('A flat map has no roughness to copy.');
  if (alongX === null || alongY === null) {
    throw new InputError('This map has no correlation length to copy. Give its spacing, or remove its form.');
  }
  const fitted = shape !== null && shape < NEARLY_NORMAL ? clamp(shape, ...RANGES.shape) : null;
  return {
    rmsHeight: heights.rms,
    shape: fitted,
    correlationLength: alongY / heightLengthRatio(fitted ?? Infinity),
    anisotropy: clamp(alongX / alongY, ...RANGES.anisotropy),
  };
}
