import { test } from 'vitest';
import { openTestGpu } from '../../support/gpu.ts';
import { MODELS } from '../../support/surfaces.ts';
import { expectSamePatch } from '../../support/backends.ts';

const gpu = await openTestGpu();

test.for(MODELS)(
  'one seed gives the same %s heights and ρ on both back ends at size 1024',
  async (model, { annotate }) => {
    await annotate(await expectSamePatch(gpu, { model, size: '1024' }));
  },
);
