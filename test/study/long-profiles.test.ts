import { expect, test } from 'vitest';
import { CpuBackend } from '../../src/reference/cpu-backend.ts';
import { correlationLags } from '../../src/study/validity/correlation.ts';
import { patchOf } from '../support/surfaces.ts';
import { scatterOn } from '../support/backends.ts';

test.each([4, 16, 64, 256])('blocks of %d samples give the correlation lags of whole lines', (block) => {
  const wavy = patchOf(301, 23, (i, j) => ((i + 5 * j) % 11 ? Math.sin(i / 31 + j / 7) : NaN));
  const { x, y } = correlationLags(wavy);
  expect(x).toBeGreaterThan(16);
  expect(correlationLags(wavy, Infinity, block)).toEqual({
    x: expect.closeTo(x, 9),
    y: expect.closeTo(y, 9),
  });
});

test('shadows along a long profile are swept, and not asked of the back end', async () => {
  const cpu = new CpuBackend();
  const asked = [];
  const watched = { ...cpu, run: (name, ...rest) => (asked.push(name), cpu.run(name, ...rest)) };
  const mast = patchOf(5000, 1, (i) => (i === 2500 ? 100.25 : 0));
  const { report } = await scatterOn(watched, mast, { grazing: 45, shadowing: true });
  expect(report.rows[0].litFraction).toBeLessThan(0.99);
  expect(asked).not.toContain('shadowCounts');
});
