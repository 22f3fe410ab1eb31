// The descriptions and the loaders' messages are those that other systems give.
import { afterEach, expect, test, vi } from 'vitest';
import { describeAdapter, isNamed } from '../../../src/gpu/runtime/device.ts';
import { dawnAdvice } from '../../../src/node/dawn-advice.js';
import { findAdapters } from '../../../src/node/dawn.ts';
import { mayHaveHardware, softwareDrivers } from '../../../src/node/vulkan-drivers.js';
import { scratchFolder } from '../../support/files.ts';

afterEach(() => vi.unstubAllEnvs());

// oxfmt-ignore
test.each([
  ['nvidia', 'ampere', 'nvidia-geforce-rtx-3080', 'D3D12 driver version 31.0', 'nvidia geforce rtx 3080, D3D12 driver version 31.0'],
  ['nvidia', 'turing', 'tesla-t4', 'NVIDIA: 550.54', 'nvidia tesla t4, NVIDIA: 550.54'],
  ['nvidia', 'ampere', '', '', 'nvidia ampere'],
  ['nvidia', 'ampere', '0x2206', 'NVIDIA GeForce RTX 3080', 'NVIDIA GeForce RTX 3080'],
  ['apple', 'apple', 'apple', 'apple', 'apple'],
  ['mesa', 'software', 'llvmpipe-llvm-23-', 'llvmpipe: Mesa 26', 'lavapipe, llvmpipe: Mesa 26'],
  ['google', 'swiftshader', '', '', 'google swiftshader'],
  ['', '', '', '', 'an adapter that the browser does not name'],
])('%s, %s, %s and %s are named %s', (vendor, architecture, device, description, name) => {
  expect(describeAdapter({ vendor, architecture, device, description }).adapter).toBe(name);
});

test('a name matches as its maker writes it', () => {
  const matches = (wanted) => isNamed('intel r arc tm a770 graphics', wanted);
  expect(['', 'Intel(R) Arc(TM) A770', 'A750', '?'].map(matches)).toEqual([true, true, false, false]);
});

test.skipIf(!softwareDrivers().some(({ name }) => name === 'swiftshader'))(
  "an adapter is found by its device's name, whatever driver the environment names",
  async () => {
    vi.stubEnv('VK_DRIVER_FILES', softwareDrivers()[0].manifest);
    const { value } = await findAdapters('SwiftShader Device').next();
    expect(value.info.adapter).toContain('SwiftShader');
    expect(process.env.VK_DRIVER_FILES).toBe(softwareDrivers()[0].manifest);
  },
);

test.skipIf(process.platform !== 'linux')('a GPU in a container is looked for', () => {
  const settings = ['VK_DRIVER_FILES', 'VK_ICD_FILENAMES', 'VK_ADD_DRIVER_FILES'];
  const withOnly = (chosen, device) => {
    for (const name of settings) vi.stubEnv(name, name === chosen ? 'icd.json' : undefined);
    return mayHaveHardware(scratchFolder({ [device]: '' })());
  };
  expect(withOnly(undefined, 'null')).toBe(false);
  expect(withOnly(undefined, 'nvidia3')).toBe(true);
  for (const name of settings) expect(withOnly(name, 'null')).toBe(true);
});

test.each([
  ['linux', "libc.so.6: version `GLIBC_2.34' not found", /needs glibc 2\.34/],
  ['linux', "libstdc++.so.6: version `GLIBCXX_3.4.30' not found", /needs the libstdc\+\+ of GCC 12/],
  ['darwin', 'dlopen(dawn.node, 0x0001): Symbol not found', /needs macOS 26/],
  ['win32', 'The specified module could not be found.\r\ndawn.node', /needs the Microsoft Visual C\+\+/],
  ['freebsd', "Cannot find module '/webgpu/dist/freebsd-x64/dawn.node'", /built only for/],
  ['darwin', "Cannot find package 'webgpu' imported from a.js", /--include=optional/],
])('on %s, "%s" gets its own cure', (platform, message, cure) => {
  expect(dawnAdvice({ code: 'ERR_DLOPEN_FAILED', message }, platform)).toMatch(cure);
});
