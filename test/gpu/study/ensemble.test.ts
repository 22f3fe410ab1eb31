// The whole pipeline against theory, which no twin can stand in for: a fault in both would pass the others.
import { expect, test } from 'vitest';
import { powerSplit } from '../../../src/physics/scattering/ensemble.ts';
import { planSimulation } from '../../../src/study/simulation/plan.ts';
import { ON_GPU, runJson } from '../../support/cli.ts';
import { openTestGpu } from '../../support/gpu.ts';
import { distance, mean, range, relativeError, standardErrorsFrom } from '../../support/numbers.ts';
import { EQ_10, MODELS } from '../../support/surfaces.ts';
import { totalsOn } from '../../support/twins.ts';

const gpu = await openTestGpu();
const missOf = (model, row) => distance(row.mean, { re: EQ_10[model](row.roughness), im: 0 });

test.for([
  ['normal', 3, [true, true, expect.any(Boolean), false]],
  ['exponential', 6, [true, true, true, true]],
  ['pseudo-exponential', 7, [true, true, true, true]],
])(
  '256 %s patches of 512² follow Eq 10, with kurtosis %d',
  async ([model, kurtosis, measured], { annotate }) => {
    const { rows, heights, backend } = await runJson(
      `simulate --size 512 --patches 256 --model ${model}`,
      ...ON_GPU,
    );
    const misses = rows.map((row) => missOf(model, row) / row.standardError);
    await annotate(
      `${misses.map((miss) => miss.toFixed(2))} standard errors, kurtosis ${heights.kurtosis.toFixed(3)}`,
    );

    expect(backend).toEqual(gpu.info);
    expect(rows.map((row) => row.roughness / Math.PI)).toEqual([0.25, 0.5, 1, 2]);
    expect(Math.max(...misses)).toBeLessThan(4);
    expect(relativeError(heights.kurtosis, kurtosis)).toBeLessThan(0.05);
    // The normal model's −171 dB at 2π must be reported as below the noise floor.
    expect(rows.map((row) => row.coherentDb !== null)).toEqual(measured);
  },
);

test.for(MODELS)(
  'over many seeds the errors of the %s model scatter as standardError says',
  async (model, { annotate }) => {
    const runs = [];
    for (const seed of range(400)) {
      const plan = planSimulation({ model, seed, size: 64, correlationLength: '4lambda', patches: 8 });
      const { sums } = await totalsOn(gpu, plan);
      // A whole report would spend ten times as long on theory that is not needed here.
      runs.push(plan.rows.map(({ roughness }, n) => ({ roughness, ...powerSplit(sums.rows[n]) })));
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
