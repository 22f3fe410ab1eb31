// The lags at which a map's autocorrelation falls to 1/e, over its valid samples. It is the inverse transform
// of the power spectrum (Wiener–Khinchin), with the lines padded so that they do not wrap.
import FFT from 'fft.js';
import { nextPowerOfTwo } from '../../base/numbers.ts';
import { linesAlong, type HeightGrid, type Lines } from '../../physics/math/grid.ts';

/** In samples, along x and y. Null where it never falls that far. The heights must have mean 0. */
export function correlationLags(
  { heights, ...size }: HeightGrid,
  mostLines: number = Infinity,
): { x: number | null; y: number | null } {
  const along = ({ count, gap, length, stride }: Lines): number | null => {
    if (length < 2) return null;
    const fft = new FFT(2 * nextPowerOfTwo(length));
    const [line, transform] = [new Float64Array(2 * fft.size), new Float64Array(2 * fft.size)];
    const power = new Float64Array(2 * fft.size);
    for (let n = 0; n < count; n += Math.max(1, Math.floor(count / mostLines))) {
      // The heights go in the real part and the mask of valid samples in the imaginary part.
      for (let i = 0; i < length; i++) {
        const height = heights[n * gap + i * stride];
        line[2 * i] = Number.isNaN(height) ? 0 : height;
        line[2 * i + 1] = Number.isNaN(height) ? 0 : 1;
      }
      fft.transform(transform, line);
      for (let k = 0; k < fft.size; k++) {
        const [at, mirror] = [2 * k, 2 * ((fft.size - k) % fft.size)];
        power[at] +=
          (transform[at] + transform[mirror]) ** 2 + (transform[at + 1] - transform[mirror + 1]) ** 2;
        power[at + 1] +=
          (transform[at] - transform[mirror]) ** 2 + (transform[at + 1] + transform[mirror + 1]) ** 2;
      }
    }
    fft.inverseTransform(transform, power);
    return firstFall(transform, length);
  };
  return { x: along(linesAlong('x', size)), y: along(linesAlong('y', size)) };
}

/** `sums` holds, for each lag, four times the sum of products and four times the number of pairs. */
function firstFall(sums: Float64Array, length: number): number | null {
  const variance = sums[0] / sums[1];
  if (!(variance > 1e-12)) return null;
  let [lastLag, last] = [0, 1];
  for (let lag = 1; lag < length; lag++) {
    if (sums[2 * lag + 1] < 2) continue;
    const correlation = sums[2 * lag] / sums[2 * lag + 1] / variance;
    if (correlation <= 1 / Math.E)
      return lastLag + ((lag - lastLag) * (last - 1 / Math.E)) / (last - correlation);
    [lastLag, last] = [lag, correlation];
  }
  return null;
}
