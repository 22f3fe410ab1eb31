/** e^−x·I₀(x) for x ≥ 0, which stays finite where I₀ overflows. */
export function scaledBesselI0(x: number): number {
  let term = 1;
  let sum = 1;
  if (x < 20) {
    for (let k = 1; term > 1e-17 * sum; k++) {
      term *= (x * x) / (4 * k * k);
      sum += term;
    }
    return sum * Math.exp(-x);
  }
  // The asymptotic series passes below rounding long before it starts to diverge.
  for (let k = 1; term > 1e-16; k++) {
    term *= ((2 * k - 1) * (2 * k - 1)) / (8 * k * x);
    sum += term;
  }
  return sum / Math.sqrt(2 * Math.PI * x);
}

/** J₀(x) to J_{count−1}(x), by Miller's downward recurrence. `count` must lie well beyond x. */
export function besselJ(x: number, count: number): Float64Array {
  const values = new Float64Array(count + 2);
  if (x < 1e-20) return values.fill(1, 0, 1).subarray(0, count);
  values[count] = 1e-200;
  for (let n = count; n > 0; n--) {
    values[n - 1] = ((2 * n) / x) * values[n] - values[n + 1];
    if (Math.abs(values[n - 1]) > 1e200) for (let m = n - 1; m <= count; m++) values[m] *= 1e-200;
  }
  // J₀ + 2·(J₂ + J₄ + …) = 1
  const total = values.reduce((sum, value, n) => sum + (n === 0 ? value : n % 2 === 0 ? 2 * value : 0), 0);
  return values.map((value) => value / total).subarray(0, count);
}
