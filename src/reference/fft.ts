import FFT from 'fft.js';
import type { GridSize } from '../physics/geometry.ts';

/** Replaces interleaved complex c with Σ c(mx, my)·e^{+2πi(mx·i/nx + my·j/ny)}. Sides are powers of two. */
export function inverseFft(values: Float64Array, { nx, ny }: GridSize): Float64Array {
  transformLines(values, ny, nx, nx, 1);
  transformLines(values, nx, 1, ny, nx);
  return values;
}

function transformLines(
  values: Float64Array,
  length: number,
  stride: number,
  lines: number,
  gap: number,
): void {
  if (length === 1) return;
  const fft = new FFT(length);
  const [input, output] = [new Float64Array(2 * length), new Float64Array(2 * length)];
  for (let line = 0; line < lines; line++) {
    let empty = true;
    // The forward transform of the conjugate, conjugated, is the inverse without its 1/n.
    for (let n = 0, at = 2 * line * gap; n < length; n++, at += 2 * stride) {
      input[2 * n] = values[at];
      input[2 * n + 1] = -values[at + 1];
      empty &&= values[at] === 0 && values[at + 1] === 0;
    }
    if (empty) continue;
    fft.transform(output, input);
    for (let n = 0, at = 2 * line * gap; n < length; n++, at += 2 * stride) {
      values[at] = output[2 * n];
      values[at + 1] = -output[2 * n + 1];
    }
  }
}
