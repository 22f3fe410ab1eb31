// Patches past 4096², on each driver whose buffers hold them.
import { expect, test } from 'vitest';
import { openRoughcast } from '../../../src/node/index.ts';
import { openOwnGpu, openTestGpu, OTHER_DRIVERS } from '../../support/gpu.ts';
import { distance } from '../../support/numbers.ts';
import { EQ_10 } from '../../support/surfaces.ts';

const gpus = [await openTestGpu()];
for (const driver of OTHER_DRIVERS) gpus.push(await openOwnGpu(driver));

test.each(gpus.map((gpu) => [gpu.info.adapter, gpu]))(
  'on %s 8192 × 4096 follows Eq 10 if a complex field fits in a binding, and is refused if not',
  async (_, { device }) => {
    const roughcast = await openRoughcast({ device });
    const running = roughcast
      .simulate({ size: '8192x4096', patches: 1, model: 'normal', roughness: 1 })
      .finally(roughcast.dispose);
    if (device.limits.maxStorageBufferBindingSize < 8 * 8192 * 4096)
      return expect(running).rejects.toThrow(/largest size that fits is 4096\./);
    const { rows } = await running;
    // One patch's standard error is the root of the predicted incoherent power.
    const miss = distance(rows[0].mean, { re: EQ_10.normal(1), im: 0 });
    expect(miss).toBeLessThan(4 * Math.sqrt(rows[0].theory.incoherent));
  },
);
