import { expect, test } from 'vitest';
import { openTestGpu } from '../../support/gpu.ts';
import { splitsOn } from '../../support/backends.ts';

const gpu = await openTestGpu();

test('memory does not grow with the number of patches', async () => {
  const bytesAfter = async (batches) => {
    gpu.dispose();
    const patches = (batches * gpu.batchFacets) / 256 ** 2;
    await splitsOn(gpu, { size: 256, patches, roughness: '0.2:6:32' });
    return gpu.compute.buffers.bytes;
  };
  const few = await bytesAfter(4);
  expect(few).toBeGreaterThanOrEqual(4 * gpu.batchFacets);
  expect(await bytesAfter(12)).toBe(few);
});
