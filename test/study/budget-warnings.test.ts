import { expect, test } from 'vitest';
import { budgetWarnings } from '../../src/study/hemisphere/budget-warnings.ts';
import { ensemblePower } from '../../src/study/hemisphere/power-maps.ts';
import { planSimulation } from '../../src/study/simulation/plan.ts';
import { runSimulation } from '../../src/study/simulation/run.ts';
import { cpu } from '../support/backends.ts';

const RUN = { method: 'kirchhoff', wavelength: 1, size: 64, correlationLength: 4, roughness: 1, patches: 2 };

async function checked(options) {
  const plan = planSimulation({ ...RUN, ...options, hemisphere: true });
  let skies;
  for await (const totals of runSimulation(cpu, plan)) ({ skies } = totals);
  return { ...ensemblePower(plan.hemisphere, plan.rows[0], skies[0]), boundary: plan.rows[0].boundary };
}

test('a sound budget passes, and one with more power than arrived does not', async () => {
  const sound = await checked({ grazing: 60 });
  const low = await checked({ grazing: 9 });
  expect(budgetWarnings([sound])).toEqual([]);
  expect(low.budget.total).toBeGreaterThan(1.03);
  expect(budgetWarnings([sound, low])).toMatchObject([
    { code: 'budget-mismatch', values: { total: low.budget.total } },
  ]);
  expect(budgetWarnings([{ ...low, error: low.budget.total - 1 }])).toEqual([]);
});

test('a material may keep power, and a lossless surface may not', async () => {
  const soil = await checked({ grazing: 60, material: 'dry' });
  expect(soil.budget.total).toBeLessThan(0.5);
  expect(budgetWarnings([soil])).toEqual([]);
  expect(budgetWarnings([{ ...soil, boundary: { kind: 'soft' } }])).toHaveLength(1);
  expect(budgetWarnings([{ ...soil, budget: { total: 1.05 } }])).toHaveLength(1);
});
