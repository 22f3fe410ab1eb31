// The adapter is real. Only the text of the shaders is spoilt, on its way to the compiler.
import { expect, test, vi } from 'vitest';
import { ON_GPU, run } from '../support/cli.ts';

const shaders = vi.hoisted(() => ({ spoil: undefined }));

vi.mock('../../src/gpu/runtime/device.ts', async (original) => {
  const real = await original();
  const requestDevice = async (adapter) => {
    const device = await real.requestDevice(adapter);
    const compile = device.createShaderModule.bind(device);
    device.createShaderModule = ({ label, code }) => compile({ label, code: shaders.spoil(code) });
    return device;
  };
  return { ...real, requestDevice };
});

test.each([
  ['gives wrong results', (code) => code.replaceAll('= -sums[', '= sums[')],
  // Only the march's own check can find this one.
  ['gives wrong results', (code) => code.replaceAll('changed(turn, bend.change)', 'turn')],
  ['could not be checked', (code) => `${code} }`],
])('doctor fails, and names an adapter that %s', async (fault, spoil) => {
  shaders.spoil = spoil;
  const { status, stdout } = await run('doctor --json', ...ON_GPU.slice(2));
  const { warnings } = JSON.parse(stdout);
  expect(warnings.at(-1)).toMatchObject({
    code: 'self-check-failed',
    message: expect.stringContaining(fault),
  });
  expect(status).toBe(1);
});
