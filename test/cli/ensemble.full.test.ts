// Large ensembles from the command, against theory.
import { expect, test } from 'vitest';
import { ON_GPU, runJson } from '../support/cli.ts';
import { openTestGpu } from '../support/gpu.ts';
import { distance, relativeError } from '../support/numbers.ts';
import { EQ_10 } from '../support/surfaces.ts';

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
