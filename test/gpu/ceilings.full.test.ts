// Runs alone: other tests would slow the ceilings and the kernels by different amounts.
import { expect, test } from 'vitest';
import { KERNEL_NAMES } from '../../src/bench/results.ts';
import { expectAllScored, quickBench } from '../support/bench.ts';
import { openTestGpu } from '../support/gpu.ts';

const gpu = await openTestGpu();

test(
  'every kernel gets a score, and none beats the ceiling of its own run',
  { timeout: 600_000 },
  async () => {
    const { rows, warnings } = await quickBench(gpu);

    expect([...new Set(rows.map(({ kernel }) => kernel))]).toEqual(['copy', 'multiply-add', ...KERNEL_NAMES]);
    expectAllScored({ rows, warnings });
    expect(rows.filter(({ ceilingShare }) => ceilingShare > 1)).toEqual([]);
  },
);
