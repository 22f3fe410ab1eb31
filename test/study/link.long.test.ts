import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../support/numbers.ts';
import { ordinary, twoRays as link, power, surfaces } from './any-link.ts';

test('the deepest fade found from the two ends alone is that of a fine sweep', () => {
  const sweeps = fc.constantFrom(['range', '2km:40km'], ['rxHeight', '1:60'], ['txHeight', '1:60']);
  fc.assert(
    fc.property(ordinary, sweeps, (options, [axis, span]) => {
      const over = (values) => link({ ...options, model: 'exponential', range: 5e3, [axis]: values });
      const [fade] = over(`${span}:2`).fades;
      const quarterWave = 299792458 / options.frequency / 4;
      const held = over(`${span}:4096`).rows.filter((row) => row.pathDifference >= quarterWave);
      expect(fade?.factorDb ?? 0).toBeLessThan(Math.min(...held.map((row) => row.factorDb)) + 0.05);
      if (fade) expect(over(fade.at).rows[0].factorDb).toBe(fade.factorDb);
    }),
    { ...SEEDED, numRuns: 40 },
  );
});

test('no extreme gives NaN, Infinity or more than twice the field', () => {
  const length = fc.oneof(fc.constantFrom(1e-6, 1e8), power(-5, 7));
  const extreme = fc.record({
    ...surfaces,
    frequency: fc.oneof(fc.constantFrom(1e-3, 1e21), power(-2, 20)),
    txHeight: length,
    rxHeight: length,
    range: length,
    kFactor: fc.constantFrom(0.1, 4 / 3, 1e12),
    rmsHeight: fc.constantFrom(0, 1e-15, 1, 1e18),
  });
  fc.assert(
    fc.property(extreme, fc.constantFrom('range', 'rxHeight'), length, (options, axis, end) => {
      const report = link({ ...options, [axis]: [options[axis], end] });
      const numbers = [];
      JSON.stringify(report, (_, value) => (typeof value === 'number' && numbers.push(value), value));
      expect(numbers.filter((value) => !Number.isFinite(value))).toEqual([]);
      expect(JSON.stringify(report.warnings)).not.toMatch(/NaN|Infinity/);
      expect(Math.max(...report.rows.map((row) => row.factorDb))).toBeLessThan(6.0207);
    }),
    SEEDED,
  );
});
