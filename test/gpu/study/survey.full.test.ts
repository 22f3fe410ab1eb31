// A sample of scripts/survey.js: some settings for each method, among them those that came nearest to the rule's limit.
import { expect, test } from 'vitest';
import { compare } from '../../../scripts/survey/compare.js';
import { settingOf } from '../../../scripts/survey/settings.js';
import { openTestGpu } from '../../support/gpu.ts';
import { tiered } from '../../support/tiers.ts';

const gpu = await openTestGpu();

test.each(tiered([0, 3, 5, 11, 12, 16, 22, 157, 216, 224], [4, 59]))(
  'setting %d of the survey keeps the rule',
  async (number) => {
    const { judge, coherent, diffuse } = await compare(gpu, settingOf(number).options);
    const shares = [coherent, diffuse].filter((share) => share !== undefined);
    expect([judge, shares.length > 0]).toEqual([expect.any(String), true]);
    expect(Math.max(...shares)).toBeLessThanOrEqual(1);
  },
);

test('the survey fails the sum where it is known to be wrong', async () => {
  const options = {
    wavelength: 1,
    grazing: 20,
    roughness: 1,
    material: 'hard',
    model: 'normal',
    correlationLength: 1.2,
    method: 'kirchhoff',
  };
  expect((await compare(gpu, options)).coherent).toBeGreaterThan(1);
});
