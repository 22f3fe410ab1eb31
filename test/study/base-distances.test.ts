import { expect, test } from 'vitest';
import { DISTANCE_LAWS, measureBaseDistances } from '../../src/study/figures/base-distances.ts';
import { planStatistics } from '../../src/study/statistics/plan.ts';
import { cpu } from '../support/backends.ts';

test.each(Object.entries(DISTANCE_LAWS))(
  'the %s law has a mean square of 1, and its own distribution',
  (_, law) => {
    const integral = (to, f) =>
      Array.from({ length: 4000 }, (_, n) => (f(((n + 0.5) * to) / 4000) * to) / 4000).reduce(
        (a, b) => a + b,
      );
    expect(integral(9, (b) => b * b * law.density(b))).toBeCloseTo(1, 6);
    expect(integral(0.7, law.density)).toBeCloseTo(law.distribution(0.7), 6);
  },
);

test('the distance to the zero line is nearer half-normal than Rayleigh, and unrelated to B', async () => {
  const { patches, surface } = planStatistics({
    of: 'bases',
    size: 64,
    correlationLength: '3lambda',
    patches: 24,
  });
  let result;
  for await (result of measureBaseDistances(cpu, patches, surface));
  expect(result.gaps['half-normal']).toBeLessThan(result.gaps.rayleigh / 2);
  expect(result.correlation.error).toBeLessThan(0.03);
  expect(Math.abs(result.correlation.value)).toBeLessThan(4 * result.correlation.error);
});
