// The whole pipeline against theory, which no reference can stand in for: a fault in both would pass the others.
import { expect, test } from 'vitest';
import { openTestGpu } from '../../support/gpu.ts';
import { distance, mean, range, standardErrorsFrom } from '../../support/numbers.ts';
import { EQ_10, MODELS } from '../../support/surfaces.ts';
import { splitsOn } from '../../support/backends.ts';

const gpu = await openTestGpu();
const missOf = (model, row) => distance(row.mean, { re: EQ_10[model](row.roughness), im: 0 });

test.for(MODELS)(
  'over many seeds the errors of the %s model scatter as standardError says',
  async (model, { annotate }) => {
    const runs = [];
    for (const seed of range(400)) {
      runs.push(await splitsOn(gpu, { model, seed, size: 64, correlationLength: '4lambda', patches: 8 }));
    }
    const ratios = range(4).map((n) => {
      const claimed = runs.map((rows) => rows[n].standardError ** 2);
      const found = runs.map((rows) => missOf(model, rows[n]) ** 2);
      expect(
        standardErrorsFrom(
          0,
          found.map((square, run) => square - claimed[run]),
        ),
      ).toBeLessThan(4);
      return Math.sqrt(mean(found) / mean(claimed));
    });
    await annotate(`rms error over rms standardError: ${ratios.map((ratio) => ratio.toFixed(3))}`);
  },
);
