export interface Moments {
  mean: number;
  rms: number;
  /** Null for a flat surface. */
  skewness: number | null;
  /** 3 for normal heights. Null for a flat surface. */
  kurtosis: number | null;
}

/** Population moments about the mean, from Σh, Σh², Σh³ and Σh⁴ over `count` samples. */
export function momentsFromSums(sums: readonly number[], count: number): Moments {
  const [mean, m2, m3, m4] = sums.map((sum) => sum / count);
  const variance = Math.max(0, m2 - mean ** 2);
  if (variance <= 1e-12 * m2) return { mean, rms: Math.sqrt(variance), skewness: null, kurtosis: null };
  return {
    mean,
    rms: Math.sqrt(variance),
    skewness: (m3 - 3 * mean * m2 + 2 * mean ** 3) / variance ** 1.5,
    kurtosis: (m4 - 4 * mean * m3 + 6 * mean ** 2 * m2 - 3 * mean ** 4) / variance ** 2,
  };
}

/** Σh to Σh⁴, the largest |h| and the count, over the samples that are not NaN. */
export function sumPowers(heights: Float64Array): { moments: number[]; peak: number; count: number } {
  let [first, second, third, fourth, peak, count] = [0, 0, 0, 0, 0, 0];
  for (let n = 0; n < heights.length; n++) {
    const h = heights[n];
    if (Number.isNaN(h)) continue;
    const square = h * h;
    first += h;
    second += square;
    third += square * h;
    fourth += square * square;
    peak = Math.max(peak, Math.abs(h));
    count++;
  }
  return { moments: [first, second, third, fourth], peak, count };
}

/** Equal bins. Values outside them are not counted. */
export interface Bins {
  from: number;
  to: number;
  count: number;
}
