// Faddeeva's w(z) = e^{−z²}·erfc(−iz), to about 10⁻⁶ (NIST DLMF, §7.6 and §7.9).
import {
  minus,
  plus,
  product,
  quotient,
  real,
  rotated,
  scaled,
  squaredMagnitude,
  type Complex,
} from '../../base/numbers.ts';

const SERIES_RADIUS = 4;
const FRACTION_DEPTH = 12;

export function faddeeva(z: Complex): Complex {
  const square = product(z, z);
  const gaussian = (): Complex => rotated(real(Math.exp(-square.re)), -square.im);
  const overRootPi = { re: 0, im: 1 / Math.sqrt(Math.PI) };
  if (squaredMagnitude(z) < SERIES_RADIUS ** 2) {
    let term = scaled(product(overRootPi, z), 2);
    let sum = gaussian();
    for (let n = 1.5; squaredMagnitude(term) > 1e-26; n++) {
      sum = plus(sum, term);
      term = scaled(product(term, square), -1 / n);
    }
    return sum;
  }
  if (z.im < 0) return minus(scaled(gaussian(), 2), faddeeva(scaled(z, -1)));
  let tail = z;
  for (let n = FRACTION_DEPTH; n > 0; n--) tail = minus(z, quotient(real(n / 2), tail));
  return quotient(overRootPi, tail);
}
