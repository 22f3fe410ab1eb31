import { expect, test } from 'vitest';
import { KERNEL_NAMES } from '../../src/bench/results.ts';
import { expectAllScored, quickBench } from '../support/bench.ts';
import { openTestGpu } from '../support/gpu.ts';
import { simulateOn } from '../support/twins.ts';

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

test.each(['gaussian', 'power-law'])(
  'a 4096² ensemble with a %s spectrum stays under 512 MiB',
  async (spectrum) => {
    gpu.dispose();
    await simulateOn(gpu, { size: 4096, patches: 3, spectrum, roughness: '0.2:6:32' });
    const mebibytes = gpu.compute.buffers.bytes / 2 ** 20;
    // The heights alone take 64.
    expect(mebibytes).toBeGreaterThanOrEqual(64);
    expect(mebibytes).toBeLessThan(512);
  },
);
