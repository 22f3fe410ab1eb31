import { expect, test } from 'vitest';
import { perInvocation } from '../../../src/gpu/runtime/costs.ts';
import { openTestGpu, readFloats, TEST_ADAPTER } from '../../support/gpu.ts';
import { largestDifference, range } from '../../support/numbers.ts';
import { recipeOf } from '../../support/surfaces.ts';

const gpu = await openTestGpu();

/** Adds up 64 ones into `results[index]`. */
function addOnes(compute, ones, results, index) {
  const params = { vectors: 16, firstResult: index, firstMaximum: 1 };
  compute.dispatch({
    shader: 'reduce',
    params,
    bindings: [ones, results],
    size: 1,
    cost: perInvocation(4, 1),
  });
  return results;
}

const uploadOnes = (compute) => compute.upload('ones', new Float32Array(64).fill(1));

test('the tests run on the adapter that was asked for', () => {
  expect(gpu.info.kind).toBe('gpu');
  expect(gpu.info.adapter.toLowerCase()).toContain(TEST_ADAPTER?.toLowerCase() ?? '');
});

test('a validation error rejects the call, and the next call works', async () => {
  const sum = (results) => readFloats(gpu, 1, (compute) => addOnes(compute, uploadOnes(compute), results, 0));
  const notStorage = gpu.compute.buffers.uniform('not storage', 16);
  await expect(sum(notStorage)).rejects.toThrow(/The GPU reported an error/);
  expect([...(await sum(gpu.compute.buffers.storage('sums', 16)))]).toEqual([64]);
});

test('a surface whose submission failed is made again, not served from its empty buffer', async () => {
  const patches = { source: 'generated', recipe: recipeOf(), first: 0, count: 1 };
  const expected = await gpu.run('samples', patches, { field: 'height' });
  gpu.dispose();
  const tooManyBins = { from: 0, to: 1, count: 2 ** 16 };
  await expect(gpu.run('histogram', patches, { field: 'height', bins: tooManyBins })).rejects.toThrow(
    /The GPU reported an error/,
  );
  expect(largestDifference(await gpu.run('samples', patches, { field: 'height' }), expected)).toBe(0);
});

test('more dispatches than there are parameter slots each keep their own parameters', async () => {
  const sums = await readFloats(gpu, 600, (compute) => {
    const [ones, results] = [uploadOnes(compute), compute.cleared('sums', 4 * 600)];
    for (const index of range(600)) addOnes(compute, ones, results, index);
    return results;
  });
  expect([...sums]).toEqual(range(600).fill(64));
});
