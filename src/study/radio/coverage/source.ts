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

type Samples = (j: number) => Complex;

/** The wall makes w(j) − w(j − 1)/mirror odd about the surface, which ties each sample of the image to the one above. */
function imageFromAbove(direct: Samples, mirror: Complex, count: number): Complex[] {
  const image = Array.from({ length: count + 1 }, () => real(0));
  for (let j = count; j > 0; j--)
    image[j - 1] = minus(product(mirror, plus(image[j], direct(-j))), direct(-j - 1));
  return image;
}

/** The same rule run upward, from `reach` samples under the surface. That leaves out the wall's surface wave. */
function imageFromBelow(direct: Samples, mirror: Complex, count: number, reach: number): Complex[] {
  const image: Complex[] = [];
  for (let j = -reach, value = real(0); j < count; j++) {
    value = minus(quotient(plus(value, direct(-j - 1)), mirror), direct(-j));
    if (j >= 0) image.push(value);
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
  const columnOf = (image: Complex[]): Float64Array => {
    const column = new Float64Array(2 * count);
    for (let j = 0; j < count; j++) {
      const { re, im } = plus(direct(j), image[j]);
      column.set([re, im], 2 * j);
    }
    return column;
  };

  // The surface wave is mirror^−j. One that dies within the pulse's width would make the rule blow up on its way down.
  const decay = Math.log(magnitude(mirror));
  if (decay < TAU * SOURCE.fall * angle * dz) return columnOf(imageFromAbove(direct, mirror, count));
  const turn = Math.atan2(mirror.im, mirror.re);
  // The source feeds it as it would a plane wave of the same slope.
  const fed = sheared(patternAt(turn / (TAU * dz) + slope, angle) / dz, at);
  const wave = product(fed, minus(mirror, quotient(real(1), mirror)));
  const surfaceWave: Samples = (j) => scaled(rotated(wave, -turn * j), Math.exp(-decay * Math.max(0, j)));
  const reach = Math.ceil(Math.abs(at) + 2 / (SOURCE.fall * angle * dz));
  const image = imageFromBelow(direct, mirror, count, reach);
  return columnOf(image.map((value, j) => plus(value, surfaceWave(j + at + 1))));
}
