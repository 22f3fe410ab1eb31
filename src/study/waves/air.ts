// The field in the air over a profile: where it is sampled, and its sums over patches.
import type { AirGrid } from '../../backend/wave-sums.ts';
import type { NamedArray } from '../../base/named-array.ts';
import { clamp, radians } from '../../base/numbers.ts';
import type { Grid } from '../../physics/math/grid.ts';
import { oneSky, poolSkySums, type SkySums } from '../../physics/scattering/ensemble.ts';

const POINTS = { nx: 256, nz: 128 };

/** One patch's total field, with its heights. Lengths are in wavelengths. */
export interface AirField {
  grid: AirGrid;
  first: Float32Array;
  heights: Float64Array;
}

/** The field of the first patch, and the sums of all. */
export type AirSums = AirField & SkySums;

/** The whole profile, from its troughs up to where the beam comes in. Lengths are in wavelengths. */
export function airOver({ nx, dx }: Grid, grazing: number, rmsHeight: number): AirGrid {
  const length = (nx - 1) * dx;
  const low = -3 * rmsHeight;
  const high = Math.max(4 - 2 * low, 0.6 * length * clamp(Math.tan(radians(grazing)), 0, 0.8));
  const steps = { dx: length / (POINTS.nx - 1), dz: (high - low) / (POINTS.nz - 1) };
  return { ...POINTS, x: -length / 2, z: low, ...steps };
}

/** The sums with one more patch. They are a copy, since a caller may keep those that it was given. */
export function withAir(sums: AirSums | undefined, air: AirField): AirSums {
  if (!sums) return { ...air, ...oneSky(air.first) };
  const copy = { ...sums, mean: sums.mean.slice(), squaredDeviation: sums.squaredDeviation.slice() };
  return { ...sums, ...poolSkySums(copy, oneSky(air.first)) };
}

export function listArray(values: ArrayLike<number>): NamedArray {
  return { shape: [values.length], values: Float64Array.from(values) };
}

export type AirArrays = Record<'x' | 'z' | 'field' | 'heights', NamedArray> &
  Partial<Record<'coherent' | 'incoherent', NamedArray>>;

/** In metres, with the powers where there is an ensemble. `level` is the mean plane's own height. */
export function airArrays(air: AirField | AirSums, wavelength: number, level: number = 0): AirArrays {
  const { nx, nz, x, z, dx, dz } = air.grid;
  const list = (length: number, at: (n: number) => number): NamedArray =>
    listArray(Array.from({ length }, (_, n) => at(n)));
  const ground = (n: number): number => air.heights[Math.round((n * (air.heights.length - 1)) / (nx - 1))];
  const arrays = {
    x: list(nx, (n) => (x + n * dx) * wavelength),
    z: list(nz, (n) => level + (z + n * dz) * wavelength),
    heights: list(nx, (n) => level + wavelength * ground(n)),
    field: { shape: [nz, nx], values: air.first, isComplex: true },
  };
  return 'count' in air ? { ...arrays, ...splitMaps(air, [nz, nx]) } : arrays;
}

/** The same unbiased powers as for one receiver. One patch has neither. */
export function splitMaps(
  { count, mean, squaredDeviation }: SkySums,
  shape: number[],
): Record<'coherent' | 'incoherent', NamedArray> {
  const incoherent = Float32Array.from(squaredDeviation, (sum) => (count > 1 ? sum / (count - 1) : NaN));
  const coherent = incoherent.map((part, n) => mean[2 * n] ** 2 + mean[2 * n + 1] ** 2 - part / count);
  return { coherent: { shape, values: coherent }, incoherent: { shape, values: incoherent } };
}
