// Runs alone: other tests would slow the ceilings and the kernels by different amounts.
import { expect, test } from 'vitest';
import { KERNEL_NAMES } from '../../../src/bench/results.ts';
import { expectAllScored, quickBench } from '../../support/bench.ts';
import { openTestGpu } from '../../support/gpu.ts';
import { mean, standardErrorsFrom } from '../../support/numbers.ts';

const gpu = await openTestGpu();
/** Some processors run the 32-term sums at the ceiling itself, where one timing falls on either side by chance. */
const ROUNDS = 12;

test('every kernel gets a score, and none beats its ceiling', { timeout: 600_000 }, async ({ annotate }) => {
  const { rows, warnings } = await quickBench(gpu);
  expect([...new Set(rows.map(({ kernel }) => kernel))]).toEqual(['copy', 'multiply-add', ...KERNEL_NAMES]);
  expectAllScored({ rows, warnings });

  const close = rows.filter(({ ceilingShare }) => ceilingShare > 0.8);
  const kernels = close.map(({ kernel }) => kernel).join();
  const repeats = [];
  for (let round = 0; kernels && round < ROUNDS; round++)
    repeats.push(...(await quickBench(gpu, { kernels })).rows);
  for (const { kernel, variant } of close) {
    const own = repeats.filter((row) => row.kernel === kernel && row.variant === variant);
    const logShares = own.map(({ ceilingShare }) => Math.log(ceilingShare));
    const excess = Math.sign(mean(logShares)) * standardErrorsFrom(0, logShares);
    const finding = `${kernel} (${variant}): share ${Math.exp(mean(logShares)).toFixed(2)}, ${excess.toFixed(1)} standard errors from 1`;
    await annotate(finding);
    expect(excess, finding).toBeLessThan(4);
  }
});
