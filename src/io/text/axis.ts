// Whether coordinates are evenly spaced, allowing for the rounding of their last digit.

/** The share of a step by which a coordinate may stray, as a measured one does. */
const SLACK = 0.02;
/** With more lines missing than this, the spacing is uneven rather than interrupted. */
const MOST_MISSING = 0.1;

export interface Axis {
  size: number;
  step: number;
  /** The place on the axis of each coordinate that was given. */
  places: Int32Array;
}

/** The size of the largest coordinate's last digit, if a fixed number of decimals was kept, or of digits. */
function lastDigits(sorted: Float64Array): number[] {
  let [digits, exponent, decimal] = [1, -Infinity, Infinity];
  const stride = Math.ceil(sorted.length / 500);
  for (let n = sorted.length - 1; n >= 0; n -= n < 20 || n > sorted.length - 20 ? 1 : stride) {
    if (sorted[n] === 0) continue;
    const [mantissa, power] = Math.abs(sorted[n]).toExponential().split('e');
    const { length } = mantissa.replace('.', '');
    digits = Math.max(digits, length);
    decimal = Math.min(decimal, Number(power) - length + 1);
    exponent = Math.max(exponent, Number(power));
  }
  return [10 ** decimal, 10 ** (exponent - digits + 1)];
}

function fitPlaces(sorted: Float64Array, places: Int32Array): Axis | undefined {
  const size = places.at(-1)! + 1;
  const step = (sorted.at(-1)! - sorted[0]) / (size - 1);
  if (!(step > 0 && step < Infinity)) return undefined;
  let [stray, shortest, longest, longer] = [0, Infinity, 0, 0];
  for (let n = 1; n < sorted.length; n++) {
    stray = Math.max(stray, Math.abs(sorted[n] - sorted[0] - places[n] * step));
    const gap = (sorted[n] - sorted[n - 1]) / (places[n] - places[n - 1]);
    [shortest, longest] = [Math.min(shortest, gap), Math.max(longest, gap)];
    if (gap > step) longer++;
  }
  if (stray <= SLACK * step) return { size, step, places };

  // 0, 1, 3 could be steps of 1.5. Rounding that coarse is believed only once its pattern repeats.
  const repeats = Math.min(longer, sorted.length - 1 - longer);
  const coarsest = repeats >= 10 ? 2.5 : repeats >= 3 ? 1 : 0.45;
  const isRoundedTo = (digit: number): boolean =>
    digit < coarsest * step && stray <= digit + SLACK * step && longest - shortest <= 1.6 * digit;
  return lastDigits(sorted).some(isRoundedTo) ? { size, step, places } : undefined;
}

/** Places that leave room for a few missing lines, where the gaps suggest some. */
function placesWithGaps(sorted: Float64Array): Int32Array | undefined {
  const gaps = sorted.subarray(1).map((value, n) => value - sorted[n]);
  const median = gaps.toSorted()[gaps.length >> 1];
  let [sum, count] = [0, 0];
  for (const gap of gaps) if (gap < 1.6 * median) [sum, count] = [sum + gap, count + 1];
  const places = new Int32Array(sorted.length);
  for (let n = 0; n < gaps.length; n++) {
    const steps = Math.round((gaps[n] * count) / sum);
    if (!(steps >= 1 && (places[n] + steps - n - 1) * (1 - MOST_MISSING) <= MOST_MISSING * sorted.length)) {
      return undefined;
    }
    places[n + 1] = places[n] + steps;
  }
  return places;
}

/** The even axis that ascending coordinates lie on, if there is one. */
export function fitAxis(sorted: Float64Array): Axis | undefined {
  if (sorted.length === 1) return { size: 1, step: NaN, places: Int32Array.of(0) };
  const places = placesWithGaps(sorted);
  const inTurn = (): Int32Array => new Int32Array(sorted.length).map((_, n) => n);
  return (places && fitPlaces(sorted, places)) ?? fitPlaces(sorted, inTurn());
}

/** Whether values rise or fall in equal steps, to within `slack` of a step. */
export function isRamp(values: ArrayLike<number>, slack: number = SLACK): boolean {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  if (!(Math.abs(step) > 0)) return false;
  for (let n = 1; n < values.length; n++) {
    if (!(Math.abs(values[n] - values[0] - n * step) <= slack * Math.abs(step))) return false;
  }
  return true;
}

export function isMonotonic(values: Float64Array): boolean {
  const trend = Math.sign(values[1] - values[0]);
  return values.every((value, n) => n === 0 || (value - values[n - 1]) * trend > 0);
}

/** Whether values are 0, 1, 2… or 1, 2, 3… */
export function isCount(values: Float64Array): boolean {
  return (values[0] === 0 || values[0] === 1) && values.every((value, n) => value === values[0] + n);
}
