import { expect, test } from 'vitest';
import { inverseFft } from '../../../src/gpu/passes/fft.ts';
import { HARDWARE } from '../../../src/gpu/runtime/tuning.ts';
import { inverseFft as referenceFft } from '../../../src/reference/fft.ts';
import { openTestGpu, readFloats } from '../../support/gpu.ts';
import { largestDifference, randomValues } from '../../support/numbers.ts';
import { paddedBand } from '../../support/padded-band.ts';
import { tuned } from '../../support/backends.ts';

const gpu = await openTestGpu();

// Every side appears. Sides of 2048 and 4096 take three passes, and the others two.
test.each([
  [64, 64, 64, 64, 3],
  [128, 256, 128, 256, 2],
  [512, 64, 512, 64, 1],
  [64, 1024, 64, 1024, 1],
  [2048, 64, 2048, 64, 1],
  [64, 4096, 64, 4096, 1],
  [64, 64, 16, 32, 3],
  [256, 128, 32, 64, 2],
  [1024, 64, 128, 64, 1],
  [64, 2048, 16, 512, 2],
  [256, 64, 256, 64, 2, { rows: 'folded', mostFolds: 16 }],
  // In workgroup memory: with no stage skipped and with one, and in two turns.
  [256, 64, 64, 64, 1, HARDWARE],
  [2048, 1, 2048, 1, 2, HARDWARE],
  [4096, 1, 4096, 1, 2, HARDWARE],
])(
  '%d × %d from a stored %d × %d, in %d layers, matches the CPU',
  async (nx, ny, storedX, storedY, layers, tuning = {}) => {
    const [size, stored] = [
      { nx, ny },
      { nx: storedX, ny: storedY },
    ];
    const [inputLayer, outputLayer] = [2 * storedX * storedY, 2 * nx * ny];
    // Scaled so that the output has unit variance.
    const input = Float32Array.from(
      randomValues(layers * inputLayer),
      (value) => value * Math.sqrt(6 / inputLayer),
    );
    const output = await readFloats(tuned(gpu, tuning), layers * outputLayer, (compute) =>
      inverseFft(compute, {
        size,
        stored,
        layers,
        fill: compute.upload('input', input),
        output: 'transform',
      }),
    );
    for (let layer = 0; layer < layers; layer++) {
      const expected = referenceFft(paddedBand(input.subarray(layer * inputLayer), stored, size), size);
      const own = output.subarray(layer * outputLayer, (layer + 1) * outputLayer);
      expect(largestDifference(own, expected)).toBeLessThan(1e-5);
    }
  },
);
