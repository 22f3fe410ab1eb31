import { expect, test } from 'vitest';
import { powerSplit } from '../../src/physics/scattering/ensemble.ts';
import { poolSums } from '../../src/study/simulation/sums.ts';
import { distance } from '../support/numbers.ts';
import { EQ_10, MODELS } from '../support/surfaces.ts';
import { cpu, simulateOn } from '../support/backends.ts';

const SMALL = { size: 64, correlationLength: '2lambda' };

test.each(MODELS)('on the CPU the %s model follows Eq 10', async (model) => {
  const { rows } = await simulateOn(cpu, { ...SMALL, model, patches: 64 });
  expect(rows).toHaveLength(4);
  for (const { roughness, mean, standardError } of rows) {
    expect(distance(mean, { re: EQ_10[model](roughness), im: 0 })).toBeLessThan(4 * standardError);
  }
});

test.each(['uniform', 'gaussian'])(
  'off specular the mean is χ times the %s pattern (Eq 5)',
  async (illumination) => {
    const view = { illumination, receiverGrazing: '31,35', azimuth: '0,-1' };
    const { rows } = await simulateOn(cpu, { ...SMALL, ...view, roughness: 1, patches: 64 });
    expect(rows.map((row) => [row.receiverGrazing, row.azimuth])).toEqual([
      [31, 0],
      [31, -1],
      [35, 0],
      [35, -1],
    ]);
    for (const { mean, standardError, theory } of rows) {
      expect(distance(mean, { re: theory.amplitude, im: 0 })).toBeLessThan(4 * standardError);
    }
  },
);

test('two runs pool into one long run', async () => {
  const run = (firstPatch, patches) => simulateOn(cpu, { ...SMALL, roughness: 2, firstPatch, patches });
  const [start, end, whole] = [await run(0, 3), await run(3, 4), await run(0, 7)];
  const pooled = powerSplit(poolSums(start.sums, end.sums).rows[0]);
  expect(distance(pooled.mean, whole.rows[0].mean)).toBeLessThan(1e-14);
  expect(pooled.incoherent).toBeCloseTo(whole.rows[0].incoherent, 14);
});
