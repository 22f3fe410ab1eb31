// The wavenumbers at which a spectrum is tabulated: evenly spaced near 0, and then in a constant ratio.

/** Rung 0 is at 0. The first rungs are `step` apart, and the last grow by the factor e^growth. */
export interface Ladder {
  step: number;
  growth: number;
}

export function wavenumberAt({ step, growth }: Ladder, rung: number): number {
  return (step * Math.sinh(growth * rung)) / growth;
}

export function rungOf({ step, growth }: Ladder, wavenumber: number): number {
  // This is asinh, at half the cost of Math's.
  const x = (growth * wavenumber) / step;
  return Math.log(x + Math.sqrt(1 + x * x)) / growth;
}

/** Shares `amount` between the two nearest rungs. What falls past the last is lost. */
export function deposit(sums: Float64Array, rung: number, amount: number): void {
  const below = Math.floor(rung);
  if (below < sums.length) sums[below] += amount * (below + 1 - rung);
  if (below + 1 < sums.length) sums[below + 1] += amount * (rung - below);
}

/** The value between rungs, or the last one past the end. */
export function valueAt(values: ArrayLike<number>, rung: number): number {
  const below = Math.floor(rung);
  if (below + 1 >= values.length) return values[values.length - 1];
  return values[below] + (rung - below) * (values[below + 1] - values[below]);
}
