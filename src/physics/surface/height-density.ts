// A height is normal once V is known, so its density and distribution are averages over V.
import erfc from '@stdlib/math-base-special-erfc';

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

/** The density of heights in units of σ (Eq 9). It is infinite at 0 for ν ≤ ½. */
export function heightDensity(shape: number, height: number): number {
  if (height === 0 && shape <= 0.5) return Infinity;
  return averageOverVariance(
    shape,
    (v) => Math.exp(-(height * height) / (2 * v)) / Math.sqrt(2 * Math.PI * v),
  );
}

/** The probability of a height below `height`, in units of σ. */
export function heightDistribution(shape: number, height: number): number {
  return averageOverVariance(shape, (v) => erfc(-height / Math.sqrt(2 * v)) / 2);
}

/** The density of B when Bx and By have unit variance. */
export function rayleighDensity(base: number): number {
  return base > 0 ? base * Math.exp(-(base * base) / 2) : 0;
}
