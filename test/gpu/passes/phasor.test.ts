import { expect, test } from 'vitest';
import { linspace } from '../../../src/base/numbers.ts';
import { evaluateWgsl, openTestGpu } from '../../support/gpu.ts';
import { largestDifference } from '../../support/numbers.ts';

const gpu = await openTestGpu();
const PHASOR = { header: '#include "phasor.wgsl"', from: 'f32', to: 'vec2f', expression: 'phasor(x)' };

// The built-in sine may be off by 5e-4.
test.for([1, 5000])('phasor is good to 1e-6 within ±%d turns', async (reach, { annotate }) => {
  const turns = Float32Array.from(linspace(-reach, reach, 2 ** 16 + 1));
  const expected = [...turns].flatMap((t) => [Math.cos(2 * Math.PI * t), Math.sin(2 * Math.PI * t)]);
  const error = largestDifference(new Float32Array(await evaluateWgsl(gpu, PHASOR, turns)), expected);
  await annotate(`off by ${error.toExponential(1)}`);
  expect(error).toBeLessThan(1e-6);
});

test('a phase of zero gives exactly 1, so a mirror is perfect', async () => {
  expect([...new Float32Array(await evaluateWgsl(gpu, PHASOR, Float32Array.of(0, 3)))]).toEqual([1, 0, 1, 0]);
});
