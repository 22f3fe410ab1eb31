// The wave round a smooth sphere, as a sum of its creeping modes (Fock, 1965, chapter 10).
import {
  magnitude,
  minus,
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
import { memoized } from '../../base/objects.ts';
import { airy } from '../math/airy.ts';
import type { MeanField, Mirror } from './mean-field.ts';
import type { RadioPath } from './propagation.ts';
import { horizonRange } from './two-ray.ts';

const MOST_MODES = 800;
/** The last term's share of the sum. */
const LAST_TERM = 1e-5;
/** Of each term. Far inside the horizon the terms are huge, and cancel. */
const PRECISION = 1e-7;

/** The angle, in radians, under which a wave creeps, and the length and height over which it does. */
export function fockScales({
  wavelength,
  earthRadius,
}: RadioPath): Record<'angle' | 'length' | 'height', number> {
  const angle = Math.cbrt(wavelength / (Math.PI * earthRadius));
  return { angle, length: earthRadius * angle, height: wavelength / (TAU * angle) };
}

/** Its height gain is Ai(y·e^{−iπ/3} − zero), and it goes along the ground as exp(i·x·zero·e^{iπ/3}). */
interface Mode {
  zero: Complex;
  /** Over the integral of the gain's square, which is scaled by e^{2·exponent}. */
  weight: Complex;
  exponent: number;
}

function power(base: Complex, exponent: number): Complex {
  return rotated(real(squaredMagnitude(base) ** (exponent / 2)), exponent * Math.atan2(base.im, base.re));
}

function arctangent({ re, im }: Complex): Complex {
  const ratio = quotient({ re: 1 - im, im: re }, { re: 1 + im, im: -re });
  const angle = Math.atan2(ratio.im, ratio.re);
  // A surface that is nearly hard has angles near π/2, which must not jump to −π/2.
  return { re: (angle < -Math.PI / 2 ? angle + TAU : angle) / 2, im: -Math.log(squaredMagnitude(ratio)) / 4 };
}

/** The root of Ai(−a) = softness·Ai′(−a): first by its asymptotic form, and then by Newton's method. */
function modeOf(order: number, softness: Complex): Mode {
  let zero = real((1.5 * Math.PI * (order - 0.25)) ** (2 / 3));
  for (let step = 0; step < 4; step++) {
    const phase = minus(real(Math.PI * (order - 0.25)), arctangent(product(softness, squareRoot(zero))));
    zero = power(scaled(phase, 1.5), 2 / 3);
  }
  for (let step = 0; ; step++) {
    const { value, slope, exponent } = airy(scaled(zero, -1));
    const rate = plus(slope, product(softness, product(zero, value)));
    const change = quotient(minus(value, product(softness, slope)), rate);
    if (squaredMagnitude(change) < 1e-18 || step === 8) {
      const norm = plus(product(slope, slope), product(zero, product(value, value)));
      return { zero, weight: quotient(real(1), norm), exponent };
    }
    zero = plus(zero, change);
  }
}

/** Filled in as they are needed, and shared by the points of a sweep. */
const modesOf = memoized<Complex, Mode[]>(() => [], 8);

/** Whether the last mode is small. Near the source the modes fade with the range x, but grow with the heights y. */
function isSummable(x: number, y: number): boolean {
  const zero = (1.5 * Math.PI * MOST_MODES) ** (2 / 3);
  return x > 1 || x * zero * Math.sin(Math.PI / 3) - (y * Math.sqrt(zero)) / 2 > 5;
}

/** Null where the series cannot be summed: on a flat or a tiny earth, on a very short path, or with a trapped wave. */
export function seriesField(path: RadioPath, { height: lift, impedance }: Mirror): MeanField | null {
  const { angle, length, height } = fockScales(path);
  const x = path.range / length;
  const isTrapping = impedance && impedance.im < -1.5 * impedance.re && -impedance.im > 0.5 * angle;
  if (!(angle > 0 && angle < 0.1 && isSummable(x, (path.txHeight + path.rxHeight) / height)) || isTrapping)
    return null;
  const softness = !impedance
    ? real(0)
    : quotient(rotated(real(angle), Math.PI / 6), plus(impedance, real(1e-9 * angle)));
  const modes = modesOf(softness);
  const raised = scaled(lift, 1 / height);
  // By each antenna's own horizon, which keeps the shadow's edge true for a high one.
  const gains = [path.txHeight, path.rxHeight].map((txHeight) => {
    const y = (horizonRange({ ...path, txHeight, rxHeight: 1e-30 }) / length) ** 2;
    return rotated(minus(real(y), raised), -Math.PI / 3);
  });
  let sum = real(0);
  let sizes = 0;
  for (let n = 0; n < MOST_MODES && sizes < 1 / PRECISION; n++) {
    const { zero, weight, exponent } = (modes[n] ??= modeOf(n + 1, softness));
    const [one, other] = gains.map((gain) => airy(minus(gain, zero)));
    const turn = scaled(plus(rotated(zero, Math.PI / 3), raised), x);
    const size =
      2 * Math.sqrt(Math.PI * x) * Math.exp(one.exponent + other.exponent - 2 * exponent - turn.im);
    const term = rotated(scaled(product(weight, product(one.value, other.value)), size), turn.re);
    const own = magnitude(term);
    sum = plus(sum, term);
    sizes += own;
    if (n > 1 && own <= LAST_TERM * Math.min(1, magnitude(sum)))
      return { field: sum, doubt: PRECISION * sizes };
  }
  return null;
}
