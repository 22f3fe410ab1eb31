// The lags at which a map's autocorrelation falls to 1/e, over its valid samples. It is the inverse transform
// of the power spectrum (Wiener–Khinchin), with the lines padded so that they do not wrap.
import FFT from 'fft.js';
import { nextPowerOfTwo } from '../../base/numbers.ts';
import { linesAlong, type HeightGrid, type Lines } from '../../physics/math/grid.ts';

/** A longer line is taken in blocks, since one transform of 2²⁴ samples would need 2 GB. */
const LONGEST_BLOCK = 2 ** 20;

/** In samples, along x and y. Null where it never falls that far. The heights must have mean 0. */
export function correlationLags(
  { heights, ...size }: HeightGrid,
  mostLines: number = Infinity,
  longestBlock: number = LONGEST_BLOCK,
): { x: number | null; y: number | null } {
  const along = (lines: Lines): number | null =>
    lines.length < 2 ? null : firstFall(lagSums(heights, lines, mostLines, longestBlock));
  return { x: along(linesAlong('x', size)), y: along(linesAlong('y', size)) };
}

/** For each lag in turn, four times the sum of products and four times the number of pairs. */
function* lagSums(
  heights: Float64Array,
  { count, gap, length, stride }: Lines,
  mostLines: number,
  longestBlock: number,
): Generator<[products: number, pairs: number]> {
  const block = Math.min(nextPowerOfTwo(length), longestBlock);
  const fft = new FFT(2 * block);
  const [line, near, far, power] = [0, 1, 2, 3].map(() => new Float64Array(2 * fft.size));
  // The heights go in the real part and the mask of valid samples in the imaginary part.
  const transform = (into: Float64Array, n: number, from: number, span: number): Float64Array => {
    line.fill(0);
    for (let i = 0; i < Math.min(span, length - from); i++) {
      const height = heights[n * gap + (from + i) * stride];
      if (Number.isNaN(height)) continue;
      line[2 * i] = height;
      line[2 * i + 1] = 1;
    }
    fft.transform(into, line);
    return into;
  };
  for (let firstLag = 0; firstLag < length; firstLag += block) {
    power.fill(0);
    for (let n = 0; n < count; n += Math.max(1, Math.floor(count / mostLines))) {
      for (let from = 0; from + firstLag < length; from += block) {
        transform(near, n, from, block);
        addCrossPower(power, near, length <= block ? near : transform(far, n, from + firstLag, 2 * block));
      }
    }
    fft.inverseTransform(line, power);
    for (let lag = 0; lag < Math.min(block, length - firstLag); lag++)
      yield [line[2 * lag], line[2 * lag + 1]];
  }
}

/** Parts each transform into those of its heights, H, and its mask, M, and adds H̄a·Hb + i·M̄a·Mb. */
function addCrossPower(power: Float64Array, a: Float64Array, b: Float64Array): void {
  for (let at = 0; at < power.length; at += 2) {
    const mirror = (power.length - at) % power.length;
    const [haRe, haIm] = [a[at] + a[mirror], a[at + 1] - a[mirror + 1]];
    const [hbRe, hbIm] = [b[at] + b[mirror], b[at + 1] - b[mirror + 1]];
    const [maRe, maIm] = [a[at + 1] + a[mirror + 1], a[mirror] - a[at]];
    const [mbRe, mbIm] = [b[at + 1] + b[mirror + 1], b[mirror] - b[at]];
    power[at] += haRe * hbRe + haIm * hbIm - (maRe * mbIm - maIm * mbRe);
    power[at + 1] += maRe * mbRe + maIm * mbIm + (haRe * hbIm - haIm * hbRe);
  }
}

function firstFall(sums: ReturnType<typeof lagSums>): number | null {
  const [squares, samples] = sums.next().value;
  const variance = squares / samples;
  if (!(variance > 1e-12)) return null;
  let [lag, lastLag, last] = [0, 0, 1];
  for (const [products, pairs] of sums) {
    lag++;
    if (pairs < 2) continue;
    const correlation = products / pairs / variance;
    if (correlation <= 1 / Math.E)
      return lastLag + ((lag - lastLag) * (last - 1 / Math.E)) / (last - correlation);
    [lastLag, last] = [lag, correlation];
  }
  return null;
}
