// A patch past 4096², whose complex fields pass the limit on a binding of a device that asks for the defaults.
import { expect, test } from 'vitest';
import { openRoughcast } from '../../../src/node/index.ts';
import { openDefaultGpu, OTHER_DRIVERS } from '../../support/gpu.ts';
import { distance } from '../../support/numbers.ts';
import { EQ_10 } from '../../support/surfaces.ts';

const gpus = [await openDefaultGpu()];
for (const driver of OTHER_DRIVERS) gpus.push(await openDefaultGpu(driver));

test.each(gpus.map((gpu) => [gpu.info.adapter, gpu]))(
  'on %s 8192 × 4096 is computed in parts, and follows Eq 10',
  async (_, { device }) => {
    expect(device.limits.maxStorageBufferBindingSize).toBeLessThan(8 * 8192 * 4096);
    const roughcast = await openRoughcast({ device });
    const { rows } = await roughcast
      .simulate({ size: '8192x4096', patches: 1, model: 'normal', roughness: 1 })
      .finally(roughcast.dispose);
    // One patch's standard error is the root of the predicted incoherent power.
    const miss = distance(rows[0].mean, { re: EQ_10.normal(1), im: 0 });
    expect(miss).toBeLessThan(4 * Math.sqrt(rows[0].theory.incoherent));
  },
);
