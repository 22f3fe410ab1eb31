// A map's twin: the generator's settings for an ensemble with the map's spectrum, σ and ν.
import { InputError } from '../../base/diagnostics.ts';
import { LIMITS, RANGES } from '../../base/limits.ts';
import { clamp, nextPowerOfTwo, radians } from '../../base/numbers.ts';
import { withoutUndefined } from '../../base/objects.ts';
import type { Options } from '../../parameters/schema.ts';
import type { Grid } from '../../physics/math/grid.ts';
import type { Moments } from '../../physics/math/moments.ts';
import type { HeightMap } from '../../physics/surface/height-map.ts';
import type { Periodogram } from './periodogram.ts';
import { grainOf, tabulate, type Grain } from './tabulate.ts';

/** Beyond this ν, no map of any size could tell the heights from normal ones. */
const NEARLY_NORMAL = 100;

/** Options of `simulate` and `generate`. It has a `shape`, or else the normal `model`. */
export interface Twin extends Grain {
  rmsHeight: number;
  model?: 'normal';
  shape?: number;
  spectrum: 'twin';
  spectrumTable: string;
  /** The heights' own, across the grain. */
  correlationLength: number;
  size: [number, number];
  spacing: [number, number];
}

interface Measured {
  grid: Pick<HeightMap, 'nx' | 'ny' | 'dx' | 'dy'>;
  heights: Moments;
  shape: number | null;
  correlationLength: Record<'x' | 'y', number | null>;
}

/** σ and ν alone, which need no spacing. No ν gives a kurtosis under 3, so such a map gets normal heights. */
export function heightsLike({ heights, shape }: Measured): Pick<Twin, 'rmsHeight' | 'model' | 'shape'> {
  if (heights.rms === 0) throw new InputError('A flat map has no roughness to copy.');
  const isNormal = shape === null || shape >= NEARLY_NORMAL;
  return {
    rmsHeight: heights.rms,
    ...(isNormal ? { model: 'normal' } : { shape: clamp(shape, ...RANGES.shape) }),
  };
}

export function twinOf(measured: Measured, { nx, ny, dx, dy }: Grid, cells: Periodogram): Twin | null {
  const grain = grainOf(cells);
  const [cos, sin] = [Math.cos(radians(grain.direction)), Math.sin(radians(grain.direction))];
  const { x, y } = measured.correlationLength;
  const lengths = [
    x && x * Math.hypot(cos / grain.anisotropy, sin),
    y && y * Math.hypot(sin / grain.anisotropy, cos),
  ].filter((length) => length !== null);
  if (lengths.length === 0) return null;
  const correlationLength = Number(Math.sqrt(lengths[0] * lengths.at(-1)!).toPrecision(4));
  const most = ny > 1 ? LIMITS.portableSide : LIMITS.longestProfile;
  const side = (count: number): number => clamp(nextPowerOfTwo(count), LIMITS.smallestSide, most);
  return {
    ...heightsLike(measured),
    spectrum: 'twin',
    spectrumTable: tabulate(cells, grain, correlationLength),
    correlationLength,
    ...grain,
    size: [side(nx), ny > 1 ? side(ny) : 1],
    spacing: [dx, dy],
  };
}

export function twinIn(description: Measured & { twin: Twin | null }): Twin {
  heightsLike(description);
  if (description.twin) return description.twin;
  throw new InputError((named) =>
    description.grid.dx === null
      ? `The map does not say how far apart its samples are, so it has no twin. Give ${named('spacing')}, such as ${named('spacing', '2cm')}.`
      : `This map has no correlation length to copy. Use a larger one, or remove its form with ${named('detrend', 'quadratic')}.`,
  );
}

/** The user's options, with the twin's filling in whatever they leave open. */
export function withTwin<Given extends object>(given: Given, twin: Partial<Twin>): Given {
  const own = withoutUndefined(given) as Options;
  if (twin.spectrum && own.spectrum !== undefined)
    throw new InputError('--like and --spectrum set the same thing. Give only one.');
  return withoutUndefined({
    ...twin,
    ...(own.roughness !== undefined && { rmsHeight: undefined }),
    ...((own.model ?? own.shape) !== undefined && { model: undefined, shape: undefined }),
    ...own,
  }) as Given;
}
