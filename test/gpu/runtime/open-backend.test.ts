import { expect, onTestFinished, test, vi } from 'vitest';
import { openBackend } from '../../../src/node/open-backend.ts';
import { TEST_ADAPTER } from '../../support/gpu.ts';

const machine = vi.hoisted(() => ({ hasSecondAdapter: true }));

// An adapter gives only one device, so one that has given it refuses in earnest.
vi.mock('../../../src/node/dawn.ts', async (importOriginal) => {
  const dawn = await importOriginal();
  async function* findAdapters() {
    const { value: spent } = await dawn.findAdapters(TEST_ADAPTER).next();
    (await spent.adapter.requestDevice()).destroy();
    yield { ...spent, info: { ...spent.info, adapter: 'A spent adapter' } };
    if (machine.hasSecondAdapter) yield* dawn.findAdapters(TEST_ADAPTER);
  }
  return { ...dawn, findAdapters };
});

const REFUSAL = /A spent adapter would not open \(.+\)/s;

test('an adapter that will not open gives way to the next, with a warning', async () => {
  machine.hasSecondAdapter = true;
  const { backend, warnings, close } = await openBackend({ backend: 'gpu' });
  onTestFinished(close);
  expect(backend.info.kind).toBe('gpu');
  expect(warnings).toMatchObject([{ code: 'adapter-refused', message: expect.stringMatching(REFUSAL) }]);
});

test('with no other adapter, auto takes the CPU and gpu fails, and both say why', async () => {
  machine.hasSecondAdapter = false;
  const { backend, warnings } = await openBackend({ backend: 'auto' });
  expect(backend.info.kind).toBe('cpu');
  expect(warnings).toMatchObject([{ code: 'no-gpu', message: expect.stringMatching(REFUSAL) }]);
  await expect(openBackend({ backend: 'gpu' })).rejects.toThrow(REFUSAL);
});
