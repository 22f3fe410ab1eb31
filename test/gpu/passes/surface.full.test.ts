// The CPU takes most of the time here, so it makes each patch once for all the drivers.
import { expect, test } from 'vitest';
import { openDefaultGpu, OTHER_DRIVERS } from '../../support/gpu.ts';
import { cpu, expectSamePatch, patchOn } from '../../support/backends.ts';
import { tiered } from '../../support/tiers.ts';

const gpus = [await openDefaultGpu()];
for (const driver of OTHER_DRIVERS) gpus.push(await openDefaultGpu(driver));

test.each(gpus.map((gpu) => [gpu.info.adapter, gpu]))(
  "on %s the device has only WebGPU's default limits",
  (_, gpu) => {
    expect(gpu.device.limits).toMatchObject({
      maxStorageBufferBindingSize: 2 ** 27,
      maxBufferSize: 2 ** 28,
      maxComputeWorkgroupsPerDimension: 65_535,
      maxComputeInvocationsPerWorkgroup: 256,
      maxComputeWorkgroupStorageSize: 2 ** 14,
    });
  },
);

test.for(
  tiered(
    [
      ['1024', 'exponential', '8lambda', 0],
      ['16384x64', 'normal', '1lambda', 1],
      ['64x16384', 'pseudo-exponential', '8lambda', 0],
    ],
    [
      ['4096', 'exponential', '8lambda', 0],
      ['2048', 'pseudo-exponential', '1lambda', 1],
    ],
  ),
)(
  'size %s, %s, with ℓ = %s, matches the CPU',
  async ([size, model, correlationLength, firstPatch], { annotate }) => {
    const options = { size, model, correlationLength, firstPatch };
    const reference = await patchOn(cpu, options);
    for (const gpu of gpus) {
      await annotate(`${gpu.info.adapter}: ${await expectSamePatch(gpu, options, reference)}`);
    }
  },
);
