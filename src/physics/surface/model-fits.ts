// How far a sample of heights lies from each model, at the sample's own rms.
import { memoized } from '../../base/objects.ts';
import { HEIGHT_MODELS, lawOf, type HeightModel } from './height-models.ts';

export interface ModelFit {
  model: HeightModel;
  /** Kolmogorov–Smirnov: the largest gap between the sample's distribution and the model's. */
  distance: number;
}

/** The table runs over √|h|, in which the peaked models are smooth, out to where every tail is under 10⁻¹². */
const LAST_ROOT = 5;
const STEPS = 400;

/** Of a function of the heights from 0 up. */
function tabulated(f: (height: number) => number): (height: number) => number {
  const table = new Float64Array(STEPS + 4).map((_, n) => f((((n - 1) * LAST_ROOT) / STEPS) ** 2));
  return (height) => {
    const position = (Math.min(LAST_ROOT, Math.sqrt(height)) * STEPS) / LAST_ROOT;
    const n = Math.floor(position);
    const t = position - n;
    // Cubic Lagrange interpolation.
    return (
      (t * (t - 1) * ((t + 1) * table[n + 3] - (t - 2) * table[n])) / 6 +
      ((t + 1) * (t - 2) * ((t - 1) * table[n + 1] - t * table[n + 2])) / 2
    );
  };
}

const distributionOf = memoized((model: HeightModel): ((height: number) => number) => {
  const { distribution, mixture } = lawOf(model);
  const upward = tabulated(distribution);
  const downward = mixture?.shift ? tabulated((depth) => 1 - distribution(-depth)) : upward;
  return (height) => (height < 0 ? 1 - downward(-height) : upward(height));
}, HEIGHT_MODELS.length);

/** The Kolmogorov–Smirnov distance of an ascending sample. */
export function distanceFrom(distribution: (value: number) => number, sorted: Float64Array): number {
  let distance = 0;
  for (let n = 0; n < sorted.length; n++) {
    const share = distribution(sorted[n]);
    distance = Math.max(distance, share - n / sorted.length, (n + 1) / sorted.length - share);
  }
  return distance;
}

/** `heights` have mean 0 and rms 1, with NaN for a void. */
export function fitModels(heights: Float64Array): ModelFit[] {
  // NaN sorts last.
  const sorted = heights.toSorted();
  const valid = sorted.subarray(0, sorted.findLastIndex((height) => !Number.isNaN(height)) + 1);
  return HEIGHT_MODELS.map((model) => ({ model, distance: distanceFrom(distributionOf(model), valid) }));
}
