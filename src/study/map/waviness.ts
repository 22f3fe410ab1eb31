// ISO 16610's Gaussian filter, which passes 2^−(cutoff/L)² of a wave of length L.
import FFT from 'fft.js';
import { nextPowerOfTwo, signedIndex } from '../../base/numbers.ts';
import { linesAlong, type HeightGrid, type Lines } from '../../physics/math/grid.ts';

/** In cutoffs. The kernel there is under 10⁻¹⁷. */
const KERNEL_REACH = 1.7;

/** Subtracts, in place, the map as smoothed over its valid samples. The cutoffs are in samples. */
export function removeWaviness({ heights, ...size }: HeightGrid, cutoffX: number, cutoffY: number): void {
  // Heights go in the real part and the mask of valid samples in the imaginary part. Their ratio, once both
  // are smoothed, is a mean that edges and voids do not drag toward zero.
  const values = new Float64Array(2 * heights.length);
  heights.forEach((height, n) => {
    if (Number.isNaN(height)) return;
    values[2 * n] = height;
    values[2 * n + 1] = 1;
  });
  smoothLines(values, cutoffX, linesAlong('x', size));
  smoothLines(values, cutoffY, linesAlong('y', size));
  for (let n = 0; n < heights.length; n++) heights[n] -= values[2 * n] / values[2 * n + 1];
}

function smoothLines(values: Float64Array, cutoff: number, { count, gap, length, stride }: Lines): void {
  if (length === 1) return;
  const fft = new FFT(nextPowerOfTwo(length + Math.min(length, KERNEL_REACH * cutoff)));
  const [line, transform, response] = [0, 1, 2].map(() => new Float64Array(2 * fft.size));
  for (let n = 0; n < fft.size; n++)
    line[2 * n] = Math.exp(-(((Math.PI * signedIndex(n, fft.size)) / cutoff) ** 2) / Math.LN2);
  fft.transform(response, line);

  for (let first = 0; first < count * gap; first += gap) {
    line.fill(0);
    for (let n = 0; n < 2 * length; n++) line[n] = values[2 * (first + (n >> 1) * stride) + (n & 1)];
    fft.transform(transform, line);
    for (let n = 0; n < transform.length; n++) transform[n] *= response[n & ~1];
    fft.inverseTransform(line, transform);
    for (let n = 0; n < 2 * length; n++) values[2 * (first + (n >> 1) * stride) + (n & 1)] = line[n];
  }
}
