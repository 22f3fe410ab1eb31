// Airy's Ai of a complex argument, to about 10⁻⁸ (NIST DLMF, §9.2, §9.4 and §9.7).
import {
  magnitude,
  plus,
  product,
  quotient,
  real,
  rotated,
  scaled,
  squaredMagnitude,
  squareRoot,
  TAU,
  type Complex,
} from '../../base/numbers.ts';

/** Ai and Ai′, each over e^exponent, since they soon overflow. */
export interface Airy {
  value: Complex;
  slope: Complex;
  exponent: number;
}

const AT_ZERO = { value: 0.355_028_053_887_817_2, slope: -0.258_819_403_792_806_8 };
/** Where the power series has lost as many digits as the asymptotic one has yet to gain. */
const SERIES_RADIUS = 5.6;

function powerSeries(z: Complex): Airy {
  const square = product(z, z);
  let even = real(AT_ZERO.value);
  let odd = scaled(z, AT_ZERO.slope);
  let value = plus(even, odd);
  let slope = real(AT_ZERO.slope);
  for (let n = 3; squaredMagnitude(even) + squaredMagnitude(odd) > 1e-34; n += 3) {
    const evenSlope = scaled(product(even, square), 1 / (n - 1));
    const oddSlope = scaled(product(odd, square), 1 / n);
    even = scaled(product(evenSlope, z), 1 / n);
    odd = scaled(product(oddSlope, z), 1 / (n + 1));
    value = plus(value, plus(even, odd));
    slope = plus(slope, plus(evenSlope, oddSlope));
  }
  return { value, slope, exponent: 0 };
}

/** Within a third of a turn of the positive axis. */
function asymptotic(z: Complex): Airy {
  const root = squareRoot(z);
  const zeta = scaled(product(z, root), 2 / 3);
  const ratio = quotient(real(-1), zeta);
  const value = real(1);
  const slope = real(1);
  for (let n = 1, re = 1, im = 0; n < 18 && re * re + im * im > 1e-19; n++) {
    const growth = ((6 * n - 5) * (6 * n - 1)) / (72 * n);
    const next = growth * (re * ratio.re - im * ratio.im);
    im = growth * (re * ratio.im + im * ratio.re);
    re = next;
    value.re += re;
    value.im += im;
    slope.re += (re * (6 * n + 1)) / (1 - 6 * n);
    slope.im += (im * (6 * n + 1)) / (1 - 6 * n);
  }
  const wave = rotated(real(0.5 / Math.sqrt(Math.PI)), -zeta.im);
  const quarter = squareRoot(root);
  return {
    value: quotient(product(wave, value), quarter),
    slope: scaled(product(product(wave, slope), quarter), -1),
    exponent: -zeta.re,
  };
}

export function airy(z: Complex): Airy {
  const size = magnitude(z);
  if (size < SERIES_RADIUS) return powerSeries(z);
  if (z.re >= -size / 2) return asymptotic(z);
  const parts = [TAU / 3, -TAU / 3].map((turn) => ({ turn, ...asymptotic(rotated(z, turn)) }));
  const exponent = Math.max(parts[0].exponent, parts[1].exponent);
  const sum = (key: 'value' | 'slope', turns: number): Complex =>
    parts
      .map((part) => scaled(rotated(part[key], turns * part.turn), -Math.exp(part.exponent - exponent)))
      .reduce(plus);
  return { value: sum('value', 1), slope: sum('slope', 2), exponent };
}
