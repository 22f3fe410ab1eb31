import { expect, test } from 'vitest';
import { Pacer } from '../../../src/gpu/runtime/pacer.ts';

test.each([5e6, 1e8, 1e10])('the budget settles at 25 ms of a device that does %d a millisecond', (rate) => {
  const pacer = new Pacer(false);
  // All are submitted at once and wait their turn, which must not count as time spent working.
  for (let n = 1; n <= 400; n++) pacer.finished(20 * rate, 0, 20 * n);
  expect(pacer.budget / rate).toBeCloseTo(25, 1);
});

test('work that is only an upper bound lowers the budget, but never raises it', () => {
  const pacer = new Pacer(false);
  const { budget } = pacer;
  pacer.finished(budget, 0, 1, true);
  expect(pacer.budget).toBe(budget);
  pacer.finished(budget, 0, 100, true);
  expect(pacer.budget).toBeLessThan(budget / 2);
});
