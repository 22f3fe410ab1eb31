import { expect, test } from 'vitest';
import { openTestGpu } from '../../support/gpu.ts';
import { recipeOf } from '../../support/surfaces.ts';
import { cpu } from '../../support/backends.ts';

const gpu = await openTestGpu();

test.each(['height', 'b', 'a'])(
  'a window of the %s field thins it, and wraps round both edges',
  async (field) => {
    const patch = { source: 'generated', recipe: recipeOf({ nx: 128, ny: 64 }), first: 3, count: 1 };
    const window = { i: -7, j: 50, stride: 3, nx: 51, ny: 9 };
    for (const backend of [gpu, cpu]) {
      const whole = await backend.run('samples', patch, { field });
      const expected = Array.from({ length: 51 * 9 }, (_, n) => {
        const [i, j] = [(121 + 3 * (n % 51)) % 128, (50 + 3 * Math.floor(n / 51)) % 64];
        return whole[128 * j + i];
      });
      expect([...(await backend.run('window', patch, { field, window }))]).toEqual(expected);
    }
  },
);
