// √V as a function of B. Every shape maps the same Rayleigh field through its own gamma quantile,
// so one seed gives one landscape under every model.
import gammaincinv from '@stdlib/math-base-special-gammaincinv';
import { clamp } from '../../base/numbers.ts';
import { memoized } from '../../base/objects.ts';

/** The tables span ln B² over this range. B² leaves it less than once in 10¹⁷ samples. */
export const LOG_BASE_RANGE = { from: -40, to: 5 } as const;

export function exactBaseScale(shape: number, baseSquared: number): number {
  if (shape === Infinity) return 1;
  const tail = baseSquared / 2;
  // Invert whichever tail is small: its complement has lost its digits.
  const quantile =
    tail < 0.5 ? gammaincinv(-Math.expm1(-tail), shape) : gammaincinv(Math.exp(-tail), shape, true);
  return Math.sqrt(quantile / shape);
}

/** Four coefficients, constant first, for each of `segments` cubics in ln B². */
export const baseScaleTable: (key: { shape: number; segments: number }) => Float64Array = memoized(
  ({ shape, segments }) => {
    const step = (LOG_BASE_RANGE.to - LOG_BASE_RANGE.from) / (3 * segments);
    const at = (node: number): number => exactBaseScale(shape, Math.exp(LOG_BASE_RANGE.from + node * step));
    const table = new Float64Array(4 * segments);
    for (let segment = 0; segment < segments; segment++) {
      const [a, b, c, d] = [0, 1, 2, 3].map((node) => at(3 * segment + node));
      // The Lagrange cubic through t = 0, ⅓, ⅔ and 1, by powers of t.
      const cubic = [
        a,
        -5.5 * a + 9 * b - 4.5 * c + d,
        9 * a - 22.5 * b + 18 * c - 4.5 * d,
        4.5 * (d - a) + 13.5 * (b - c),
      ];
      table.set(cubic, 4 * segment);
    }
    return table;
  },
);

/** `exactBaseScale` to 10⁻⁹, fast enough to call for every facet. */
export function baseScale(shape: number): (baseSquared: number) => number {
  if (shape === Infinity) return () => 1;
  if (shape === 1) return (baseSquared) => Math.sqrt(baseSquared / 2);
  const segments = 2048;
  const table = baseScaleTable({ shape, segments });
  const segmentsPerLog = segments / (LOG_BASE_RANGE.to - LOG_BASE_RANGE.from);
  return (baseSquared) => {
    const unbounded = (Math.log(baseSquared) - LOG_BASE_RANGE.from) * segmentsPerLog;
    const position = clamp(unbounded, 0, segments - 1e-9);
    const at = 4 * Math.floor(position);
    const t = position - at / 4;
    return table[at] + t * (table[at + 1] + t * (table[at + 2] + t * table[at + 3]));
  };
}
