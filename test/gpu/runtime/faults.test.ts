import { expect, test } from 'vitest';
import { workOf } from '../../../src/gpu/runtime/pacer.ts';
import { shadowRequest } from '../../../src/study/measure/shadows.ts';
import { randomPatch } from '../../support/surfaces.ts';
import { KINDS_OF_RUN, open, run } from './recovering.ts';

test.each(KINDS_OF_RUN)(
  'a run whose device is destroyed twice gives the uninterrupted result: %j',
  async (options) => {
    const backend = await open();
    const whole = await run(backend, { patches: 17, ...options });
    const devices = new Set();
    const onProgress = (done) => {
      devices.add(backend.device());
      if (done === 4 || done === 8) backend.device().destroy();
    };
    expect(await run(backend, { patches: 17, ...options }, { onProgress })).toEqual(whole);
    expect(devices.size).toBe(3);
  },
);

test('work that takes down every device is given up, with a message', async () => {
  const backend = await open();
  const replace = backend.replace.bind(backend);
  backend.replace = async (lost) => (await replace(lost), backend.device().destroy());
  backend.device().destroy();
  await expect(run(backend, { patches: 1 })).rejects.toThrow('lost 4 times');
});

test('a shadow is planned by how far its lines run', async () => {
  const backend = await open();
  const workAt = async (grazing) => {
    const before = workOf(backend.current.compute.spent);
    const geometry = { wavelength: 1, grazing, receiverGrazing: grazing, azimuth: 0 };
    const request = shadowRequest({ nx: 256, ny: 4, dx: 1, dy: 1 }, { geometry, heightUnit: 1 }, 4);
    await backend.run('shadowCounts', randomPatch(256, 4), request);
    return workOf(backend.current.compute.spent) - before;
  };
  // The lines run 4/tan ψ steps, which is 229 and 23.
  expect((await workAt(1)) / (await workAt(10))).toBeGreaterThan(8);
});
