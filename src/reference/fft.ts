import FFT from 'fft.js';
import { linesAlong, type GridSize, type Lines } from '../physics/math/grid.ts';
import { atOnce, inSteps, type Steps } from './steps.ts';

/** Replaces interleaved complex c with Σ c(mx, my)·e^{+2πi(mx·i/nx + my·j/ny)}. Sides are powers of two. */
export function inverseFft(values: Float64Array, size: GridSize): Float64Array {
  return atOnce(inverseFftSteps(values, size));
}

export function* inverseFftSteps(values: Float64Array, size: GridSize): Steps<Float64Array> {
  yield* transformLines(values, linesAlong('y', size));
  yield* transformLines(values, linesAlong('x', size));
  return values;
}

export function* transformLines(values: Float64Array, { count, gap, length, stride }: Lines): Steps<void> {
  if (length === 1) return;
  const fft = new FFT(length);
  const [input, output] = [new Float64Array(2 * length), new Float64Array(2 * length)];
  yield* inSteps(count, length, (line) => {
    let empty = true;
    // The forward transform of the conjugate, conjugated, is the inverse without its 1/n.
    for (let n = 0, at = 2 * line * gap; n < length; n++, at += 2 * stride) {
      input[2 * n] = values[at];
      input[2 * n + 1] = -values[at + 1];
      empty &&= values[at] === 0 && values[at + 1] === 0;
    }
    if (empty) return;
    fft.transform(output, input);
    for (let n = 0, at = 2 * line * gap; n < length; n++, at += 2 * stride) {
      values[at] = output[2 * n];
      values[at + 1] = -output[2 * n + 1];
    }
  });
}
