// The first column of a march: a point source, as a sum of the boundary's own modes. Lengths are in wavelengths.
import erfc from '@stdlib/math-base-special-erfc';
import {
  magnitude,
  minus,
  plus,
  product,
  quotient,
  real,
  rotated,
  scaled,
  TAU,
  type Complex,
} from '../../../base/numbers.ts';
import type { ColumnPlace } from '../../waves/march/march-beam.ts';
import { SOURCE } from './column.ts';

/** The source's field, this far from it. In free space it spreads to 1/√x. */
function pulseAt(offset: number, angle: number): number {
  const phase = TAU * SOURCE.edge * angle * offset;
  const window = Math.exp(-((Math.PI * SOURCE.fall * angle * offset) ** 2));
  return 2 * SOURCE.edge * angle * (phase === 0 ? 1 : Math.sin(phase) / phase) * window;
}

/** The strength with which that pulse sends a wave whose angle has this sine. */
function patternAt(sine: number, angle: number): number {
  return erfc((Math.abs(sine) / angle - SOURCE.edge) / SOURCE.fall) / 2;
}

/**
 * The wall makes w(j) − w(j − 1)/mirror odd about the surface, which ties each sample of the image to the next.
 * `direct` is the source's field at any sample, and is nil beyond `reach` of them. The recursion is run the way that it
 * is stable, which leaves out the surface wave of a wall that has one.
 */
function imageOf(direct: (j: number) => Complex, mirror: Complex, count: number, reach: number): Complex[] {
  const image = Array.from({ length: count }, () => real(0));
  let value = real(0);
  if (magnitude(mirror) <= 1) {
    for (let j = count; j > 0; j--)
      image[j - 1] = value = minus(product(mirror, plus(value, direct(-j))), direct(-j - 1));
    return image;
  }
  for (let j = -reach; j < count; j++) {
    value = minus(quotient(plus(value, direct(-j - 1)), mirror), direct(-j));
    if (j >= 0) image[j] = value;
  }
  return image;
}

/** It sends evenly at angles up to `angle`. `mirror` is the wall's, as the march takes it. */
export function pointSource(
  angle: number,
  height: number,
  mirror: Complex,
  { z, dz, slope, turns }: ColumnPlace,
  count: number,
): Float64Array {
  const at = (height - z) / dz;
  const sheared = (size: number, j: number): Complex => rotated(real(size), -TAU * (turns + slope * dz * j));
  const direct = (j: number): Complex => sheared(pulseAt((j - at) * dz, angle), j);
  const image = imageOf(direct, mirror, count, Math.ceil(Math.abs(at) + 2 / (SOURCE.fall * angle * dz)));

  // The surface wave is mirror^−j, and the source feeds it as it would a plane wave of the same slope.
  const decay = Math.log(magnitude(mirror));
  const turn = Math.atan2(mirror.im, mirror.re);
  const fed = sheared(patternAt(turn / (TAU * dz) + slope, angle) / dz, at);
  const wave = product(fed, minus(mirror, quotient(real(1), mirror)));
  const column = new Float64Array(2 * count);
  for (let j = 0; j < count; j++) {
    const rise = Math.max(0, j + at + 1);
    const surface = decay > 0 ? scaled(rotated(wave, -turn * rise), Math.exp(-decay * rise)) : real(0);
    const { re, im } = plus(plus(direct(j), image[j]), surface);
    column.set([re, im], 2 * j);
  }
  return column;
}
