// One step of the march through free air, and what a wall and the sky do to it. Lengths are in wavelengths.
import { REACH } from '../../../backend/march.ts';
import { minus, plus, quotient, real, squaredMagnitude, type Complex } from '../../../base/numbers.ts';

/** The longest step, over Δζ². A longer one would spread the field beyond REACH. */
export const LONGEST_STEP = 8;

/**
 * A wave that turns by θ from one height to the next loses spread·DAMPING·(θ/π)^ORDER nepers a step. That removes
 * what the grid cannot hold, and makes the step smooth enough in θ to be a short convolution.
 */
export const DAMPING = 40;
export const ORDER = 20;

const FITTED_ANGLES = 128;

/** A step turns that wave's phase by −spread·θ². */
export function spreadOf(dx: number, dz: number): number {
  return dx / (4 * Math.PI * dz * dz);
}

function dot(a: number[], b: number[]): number {
  return a.reduce((sum, value, n) => sum + value * b[n], 0);
}

/**
 * The convolution that does what the sine transform's factor does, by least squares. It is held closest where the
 * loss is least, so no wave gains. Each tap is rounded to f32 before the smaller ones are found, which make up for
 * it: a plain rounding would leave a gain of 10⁻⁷, in each of 10⁵ steps.
 */
export function tapsFor(spread: number): Float32Array {
  const angles = Array.from({ length: FITTED_ANGLES }, (_, n) => (Math.PI * (n + 0.5)) / FITTED_ANGLES);
  const losses = angles.map((angle) => spread * DAMPING * (angle / Math.PI) ** ORDER);
  const weights = losses.map((loss) => 1 / (1e-8 * spread - Math.expm1(-loss)));
  const shapes = Array.from({ length: REACH + 1 }, (_, m) =>
    angles.map((angle, n) => weights[n] * (m === 0 ? 1 : 2 * Math.cos(m * angle))),
  );
  // The part of each shape that the farther taps cannot make. Twice, since the shapes are nearly dependent.
  const own: number[][] = [];
  for (let m = REACH; m >= 0; m--) {
    const farther = own.slice(m + 1);
    own[m] = [...farther, ...farther].reduce((rest, other) => {
      const share = dot(rest, other) / dot(other, other);
      return rest.map((value, n) => value - share * other[n]);
    }, shapes[m]);
  }
  const taps = new Float32Array(2 * (REACH + 1));
  [Math.cos, Math.sin].forEach((wave, part) => {
    let rest = angles.map((angle, n) => weights[n] * Math.exp(-losses[n]) * wave(-spread * angle ** 2));
    shapes.forEach((shape, m) => {
      taps[2 * m + part] = dot(rest, own[m]) / dot(own[m], own[m]);
      rest = rest.map((value, n) => value - taps[2 * m + part] * shape[n]);
    });
  });
  return taps;
}

/** The `mirror` of ∂w/∂ζ + ikη·w = 0, taken midway between the samples on either side of the surface. */
export function mirrorFor({ re, im }: Complex, dz: number): Complex {
  const half = { re: -Math.PI * dz * im, im: Math.PI * dz * re };
  return quotient(plus(real(1), half), minus(real(1), half));
}

/** A wall's surface wave is mirror^−j. One that dies away within a few samples is too steep for the taps. */
export function holdsSurfaceWave(mirror: Complex): boolean {
  const [decay, turn] = [Math.log(squaredMagnitude(mirror)) / 2, Math.atan2(mirror.im, mirror.re)];
  return decay <= 1e-9 || (decay < 0.25 && Math.abs(turn) < 1.5);
}

/** A wave at the angle that the absorber is made for loses this many nepers on its way up and back. */
const ABSORBED = 12;

/** The screen of an absorber `count` samples deep, for steps in which its steepest wave climbs `climb` samples. */
export function absorber(count: number, climb: number): Float32Array {
  const most = (2 * ABSORBED * climb) / count;
  return new Float32Array(2 * count).map((_, n) =>
    n % 2 ? 0 : Math.exp(-most * ((n + 1) / (2 * count)) ** 3),
  );
}
