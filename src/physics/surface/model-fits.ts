// How far a sample of heights lies from each model, at the sample's own rms.
import { memoized } from '../../base/objects.ts';
import { heightDistribution } from './height-density.ts';
import { HEIGHT_MODELS, MODEL_SHAPES, type HeightModel } from './height-models.ts';

export interface ModelFit {
  model: HeightModel;
  /** Kolmogorov–Smirnov: the largest gap between the sample's distribution and the model's. */
  distance: number;
}

/** The table runs over √|h|, in which the peaked models are smooth, out to where every tail is under 10⁻¹². */
const LAST_ROOT = 5;
const STEPS = 400;

const distributionOf = memoized((shape: number): ((height: number) => number) => {
  const table = new Float64Array(STEPS + 4).map((_, n) =>
    heightDistribution(shape, (((n - 1) * LAST_ROOT) / STEPS) ** 2),
  );
  return (height) => {
    const position = (Math.min(LAST_ROOT, Math.sqrt(Math.abs(height))) * STEPS) / LAST_ROOT;
    const n = Math.floor(position);
    const t = position - n;
    // Cubic Lagrange interpolation.
    const upper =
      (t * (t - 1) * ((t + 1) * table[n + 3] - (t - 2) * table[n])) / 6 +
      ((t + 1) * (t - 2) * ((t - 1) * table[n + 1] - t * table[n + 2])) / 2;
    return height < 0 ? 1 - upper : upper;
  };
});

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
  return HEIGHT_MODELS.map((model) => ({
    model,
    distance: distanceFrom(distributionOf(MODEL_SHAPES[model]), valid),
  }));
}

/** The ν whose kurtosis this is. No shape has a kurtosis of 3 or less. */
export function shapeFromKurtosis(kurtosis: number | null): number | null {
  return kurtosis !== null && kurtosis > 3 ? 3 / (kurtosis - 3) : null;
}
