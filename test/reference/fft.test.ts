import { expect, test } from 'vitest';
import { inverseFft } from '../../src/reference/fft.ts';
import { largestDifference, randomValues, range } from '../support/numbers.ts';

test.each([
  [8, 4],
  [4, 16],
  [16, 1],
])('the %d × %d transform equals the direct sum', (nx, ny) => {
  const input = randomValues(2 * nx * ny);
  const expected = range(nx * ny).flatMap((at) => {
    let [re, im] = [0, 0];
    for (let m = 0; m < nx * ny; m++) {
      const angle =
        2 * Math.PI * (((m % nx) * (at % nx)) / nx + (Math.floor(m / nx) * Math.floor(at / nx)) / ny);
      re += input[2 * m] * Math.cos(angle) - input[2 * m + 1] * Math.sin(angle);
      im += input[2 * m] * Math.sin(angle) + input[2 * m + 1] * Math.cos(angle);
    }
    return [re, im];
  });
  expect(largestDifference(inverseFft(input, { nx, ny }), expected)).toBeLessThan(1e-12);
});
