import { expect, onTestFinished, test, vi } from 'vitest';
import { refuseTooLarge } from '../../../src/backend/capacity.ts';
import { InputError } from '../../../src/base/diagnostics.ts';
import { planBench, runBench } from '../../../src/bench/run-bench.ts';
import { BUFFER_LIMITS, mostFacetsWithin } from '../../../src/gpu/runtime/device.ts';
import { findAdapters } from '../../../src/node/dawn.ts';
import { openRoughcast } from '../../../src/node/index.ts';
import { openDefaultGpu, openTestGpu, TEST_ADAPTER } from '../../support/gpu.ts';

const [gpu, plain] = [await openTestGpu(), await openDefaultGpu()];

test('a device has its adapter’s own buffer limits', async () => {
  const { limits } = (await findAdapters(TEST_ADAPTER).next()).value.adapter;
  for (const name of BUFFER_LIMITS) expect(gpu.device.limits[name]).toBe(limits[name]);
});

test.each([
  [8, 2 ** 27, 2 ** 28, [16_384, 16_384], '4096'],
  [8, 2 ** 27, 2 ** 28, [16_384, 4096], '8192x4096'],
  [16, 2 ** 27, 2 ** 28, [16_384, 16_384], '8192'],
  [8, 2 ** 30, 2 ** 28, [8192, 8192], '4096'],
  [8, 2 ** 29, 2 ** 30, [16_384, 16_384], '8192'],
  [8, 2 ** 30, 2 ** 30, [16_384, 16_384], '8192'],
  [12, 2 ** 30, 2 ** 30, [16_384, 16_384], null],
  [8, 2 ** 31 - 4, 2 ** 31, [16_384, 16_384], null],
])(
  'with %d bindings of %d and buffers of %d bytes, %j falls to %s',
  (count, binding, buffer, [nx, ny], fitting) => {
    const mostFacets = mostFacetsWithin({
      maxStorageBuffersPerShaderStage: count,
      maxStorageBufferBindingSize: binding,
      maxBufferSize: buffer,
    });
    const check = () => refuseTooLarge({ info: gpu.info, mostFacets }, { nx, ny });
    if (fitting) expect(check).toThrow(`The largest size that fits is ${fitting}.`);
    else expect(check).not.toThrow();
  },
);

test.each([
  ['simulate', {}],
  ['simulate', { hemisphere: true, roughness: 1 }],
  ['simulate', { shadowing: true }],
  ['simulate', { wind: 10 }],
  ['simulate', { sourceRange: 300, receiverRange: 1000 }],
  ['generate', {}],
])('%s %j refuses 8192² before any work, with default limits and on the CPU', async (study, options) => {
  const made = vi.spyOn(plain.device, 'createBuffer');
  onTestFinished(() => made.mockRestore());
  for (const choice of [{ device: plain.device }, { backend: 'cpu' }]) {
    const roughcast = await openRoughcast(choice);
    const error = await roughcast[study]({ ...options, size: 8192 }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/^--size 8192 is too large .* largest size that fits is 4096\./);
    expect(error.message.includes('--adapter')).toBe('device' in choice);
  }
  expect(made).not.toHaveBeenCalled();
});

test('the benchmark refuses before its first row', async () => {
  const rows = runBench(plain, planBench({ sizes: '256,8192' }));
  await expect(rows.next()).rejects.toThrow(/^--sizes 8192 is too large .* fits is 4096\./);
});
