// H = σ·√V·A, with V gamma-distributed with shape ν and mean 1. Weiner and Robertshaw (1981), Eq 6–11, are the
// cases ν = ∞, 1 and 3/4. A height is normal once V is known, so its density and distribution are averages over V.
import erfc from '@stdlib/math-base-special-erfc';
import gammaincinv from '@stdlib/math-base-special-gammaincinv';
import { brief, real } from '../../../base/numbers.ts';
import { heightLaw, PLAIN_PRODUCT, type HeightLaw } from '../height-law.ts';

/**
 * The mean of f(V) over the gamma distribution, by the trapezoid rule in ln V. The integrand is smooth
 * and falls fast on both sides, so the rule reaches rounding error, and unlike the closed form in
 * Γ(ν) and K_ν it cannot overflow at large ν.
 */
function averageOverVariance(shape: number, f: (variance: number) => number): number {
  if (shape === Infinity) return f(1);
  const step = Math.min(0.125, 0.25 / Math.sqrt(shape));
  let sum = f(1);
  let total = 1;
  for (const direction of [step, -step]) {
    for (let logV = direction; ; logV += direction) {
      const logWeight = shape * (logV - Math.expm1(logV));
      if (logWeight < -90) break; // e⁻⁹⁰ is nothing, even beside a density that grows as 1/√V
      sum += Math.exp(logWeight) * f(Math.exp(logV));
      total += Math.exp(logWeight);
    }
  }
  return sum / total;
}

/** The √V that is as rare as this B². */
function scaleOf(shape: number, baseSquared: number): number {
  const tail = baseSquared / 2;
  // Invert whichever tail is small: its complement has lost its digits.
  const quantile =
    tail < 0.5 ? gammaincinv(-Math.expm1(-tail), shape) : gammaincinv(Math.exp(-tail), shape, true);
  return Math.sqrt(quantile / shape);
}

export function gammaLaw(shape: number, label: string = `Shape ν = ${brief(shape)}`): HeightLaw {
  const mixture = shape === 1 ? PLAIN_PRODUCT : { shape, scale: (square: number) => scaleOf(shape, square) };
  return heightLaw({
    label,
    kurtosis: 3 + 3 / shape,
    // Eq 10.
    logCharacteristic: (roughness) => {
      const halfG = (roughness * roughness) / 2;
      return real(shape === Infinity ? -halfG : -shape * Math.log1p(halfG / shape));
    },
    // Eq 9.
    density: (height) =>
      height === 0 && shape <= 0.5
        ? Infinity
        : averageOverVariance(
            shape,
            (v) => Math.exp(-(height * height) / (2 * v)) / Math.sqrt(2 * Math.PI * v),
          ),
    distribution: (height) => averageOverVariance(shape, (v) => erfc(-height / Math.sqrt(2 * v)) / 2),
    mixture: shape === Infinity ? undefined : mixture,
  });
}

/** The ν whose kurtosis this is. No shape has a kurtosis of 3 or less. */
export function shapeFromKurtosis(kurtosis: number | null): number | null {
  return kurtosis !== null && kurtosis > 3 ? 3 / (kurtosis - 3) : null;
}
