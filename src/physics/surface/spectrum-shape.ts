/** A spectrum as a function of κℓ, the wavenumber times the correlation length. */
export interface SpectrumShape {
  /** Relative to the peak's, at κℓ along and across the grain. It must be the same at −κ as at κ. */
  power: (along: number, across: number) => number;
  /** The power of a profile. Without it, that of a section through the surface is found by integration. */
  section?: (along: number) => number;
  /** The κℓ beyond which the power stays under `floor`. */
  reach: (floor: number) => number;
  /** The autocorrelation at a lag in lengths, for a spectrum where it is nil beyond six. That spares theory the whole grid. */
  shortRange?: (along: number, across: number) => number;
}

/** ∫ power across the grain, tabulated in asinh(κℓ/10⁻³), which is even near 0 and logarithmic beyond. */
export function sectionThrough({ power }: Pick<SpectrumShape, 'power'>): (along: number) => number {
  const [unit, step, count] = [1e-3, 0.04, 600];
  const nodes = Array.from({ length: count }, (_, n) => unit * Math.sinh(n * step));
  const widths = nodes.map((node, n) => Math.hypot(unit, node) / (n === 0 ? 2 : 1));
  const sums = nodes.map((along) =>
    nodes.reduce((sum, across, n) => sum + widths[n] * power(along, across), 0),
  );
  return (along) => {
    const position = Math.asinh(Math.abs(along) / unit) / step;
    const below = Math.floor(position);
    if (below >= count - 1) return 0;
    return (sums[below] + (sums[below + 1] - sums[below]) * (position - below)) / sums[0];
  };
}
