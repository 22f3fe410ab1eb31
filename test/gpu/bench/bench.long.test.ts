import { expect, onTestFinished, test, vi } from 'vitest';
import { KERNEL_NAMES } from '../../../src/bench/results.ts';
import { expectAllScored, expectScored, quickBench } from '../../support/bench.ts';
import { openOwnGpu, openTestGpu } from '../../support/gpu.ts';

const gpu = await openTestGpu();
// A device of its own, since compiled shaders are kept.
const faulty = await openOwnGpu();

test('every kernel gets a score', async () => {
  const { rows, warnings } = await quickBench(gpu);
  expect([...new Set(rows.map(({ kernel }) => kernel))]).toEqual(['copy', 'multiply-add', ...KERNEL_NAMES]);
  expectAllScored({ rows, warnings });
});

test('a sign flipped in a real shader leaves its pass and its study without a score', async () => {
  const { device } = faulty.compute;
  const compile = device.createShaderModule.bind(device);
  const spy = vi.spyOn(device, 'createShaderModule').mockImplementation(({ label, code }) =>
    compile({
      label,
      code: label.startsWith('mirror-sum') ? code.replaceAll('= -sums[', '= sums[') : code,
    }),
  );
  onTestFinished(() => spy.mockRestore());

  const { rows, warnings } = await quickBench(faulty, { kernels: 'noise,phase-sum,ensemble', sizes: 128 });
  const broken = rows.filter(({ kernel }) => kernel === 'phase-sum' || kernel === 'ensemble');
  const noScore = { median: null, min: null, max: null, ceilingShare: null, cpuRatio: null };
  expect(broken).toMatchObject(Array(6).fill(noScore));
  expect(warnings).toMatchObject(
    broken.map(({ kernel }) => ({ code: 'wrong-result', message: expect.stringContaining(kernel) })),
  );
  expectScored(rows.find(({ kernel }) => kernel === 'noise'));
});
