import { expect, test } from 'vitest';
import { openTestGpu } from '../../support/gpu.ts';
import { expectSamePatch } from '../../support/twins.ts';

const gpu = await openTestGpu();

test("the device has only WebGPU's default limits", () => {
  expect(gpu.device.limits).toMatchObject({
    maxStorageBufferBindingSize: 2 ** 27,
    maxBufferSize: 2 ** 28,
    maxComputeWorkgroupsPerDimension: 65_535,
    maxComputeInvocationsPerWorkgroup: 256,
    maxComputeWorkgroupStorageSize: 2 ** 14,
  });
});

test.for([
  ['4096', 'exponential', '8lambda', 0],
  ['2048', 'pseudo-exponential', '1lambda', 1],
  ['4096x64', 'normal', '1lambda', 1],
  ['64x4096', 'pseudo-exponential', '8lambda', 0],
])(
  'size %s, %s, with ℓ = %s, matches the CPU',
  async ([size, model, correlationLength, firstPatch], { annotate }) => {
    await annotate(await expectSamePatch(gpu, { size, model, correlationLength, firstPatch }));
  },
);
