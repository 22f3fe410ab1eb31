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
    term *= (2 * k - 1) ** 2 / (8 * k * x);
    sum += term;
  }
  return sum / Math.sqrt(2 * Math.PI * x);
}
