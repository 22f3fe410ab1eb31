import { expect, test } from 'vitest';
import { complexNormal, threefry } from '../../../src/reference/random.ts';
import { evaluateWgsl, openTestGpu } from '../../support/gpu.ts';
import { largestDifference, randomValues, range } from '../../support/numbers.ts';
import { THREEFRY_ANSWERS } from '../../support/threefry-answers.ts';

const gpu = await openTestGpu();
const header = '#include "random.wgsl"';

test('Threefry gives the known answers, and the same bits as the CPU', async () => {
  const words = Uint32Array.from(randomValues(4000), (value) => value * 2 ** 31);
  const inputs = Uint32Array.of(
    ...THREEFRY_ANSWERS.flatMap(({ key, counter }) => [...key, ...counter]),
    ...words,
  );
  const bits = await evaluateWgsl(
    gpu,
    { header, from: 'vec4u', to: 'vec2u', expression: 'threefry(x.xy, x.zw)' },
    inputs,
  );
  expect([...new Uint32Array(bits)]).toEqual([
    ...THREEFRY_ANSWERS.flatMap(({ output }) => output),
    ...range(1000).flatMap((n) => threefry(...words.subarray(4 * n, 4 * n + 4))),
  ]);
});

test('normals match the CPU, down to the smallest radii', async () => {
  const keys = range(2 ** 17).map((n) => [2 ** 32 - 1, n % 2, ((n >> 1) % 256) - 128, (n >> 9) - 128]);
  const expression = 'complexNormal(x.x, x.y, bitcast<vec2i>(x.zw))';
  const values = await evaluateWgsl(
    gpu,
    { header, from: 'vec4u', to: 'vec2f', expression },
    Uint32Array.from(keys.flat()),
  );
  const expected = keys.flatMap((key) => Object.values(complexNormal(...key)));
  // A radius of up to 5 times the phasor's 1e-6.
  expect(largestDifference(new Float32Array(values), expected)).toBeLessThan(5e-6);
});
