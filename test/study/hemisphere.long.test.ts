import { describe, test } from 'vitest';
import { besideCpu, openTestGpu } from '../support/gpu.ts';
import { expectDirectSum, expectGentleBudget } from '../support/hemisphere-checks.ts';

const gpu = await openTestGpu();

describe.each(besideCpu(gpu))('on the %s', (_, backend) => {
  test('the hemisphere of 512² is the direct sum at √g = 4π', async ({ annotate }) => {
    await annotate(await expectDirectSum(backend, { size: 512, roughness: '4pi' }));
  });

  test('a gentle surface reflects all the power, and χ² of it coherently', async ({ annotate }) => {
    const patches = backend === gpu ? 128 : 24;
    await annotate(
      await expectGentleBudget(backend, { wavelength: 1, size: 128, correlationLength: 2, patches }),
    );
  });
});

test('64 gentle patches of 512² reflect all the power, and χ² of it coherently', async ({ annotate }) => {
  await annotate(await expectGentleBudget(gpu, {}));
});
