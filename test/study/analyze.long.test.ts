import { expect, test } from 'vitest';
import { generate, planGeneration } from '../../src/study/generate.ts';
import { analyze, planAnalysis } from '../../src/study/map/analyze.ts';
import { openTestGpu } from '../support/gpu.ts';
import { MODELS } from '../support/surfaces.ts';

const gpu = await openTestGpu();

test.each(MODELS)('a 2048² %s surface is recognised, on a cylinder too', async (model) => {
  const { map } = await generate(gpu, planGeneration({ model, size: 2048 }));
  expect(await analyze(gpu, map, planAnalysis({}))).toMatchObject({
    bestModel: model,
    fitsWell: true,
    warnings: [],
  });

  // A true circular arc, whose axis is turned from y. It sags by some 40 rms heights.
  const radius = 300;
  const heights = map.heights.map((height, n) => {
    const across = 0.8 * ((n % 2048) - 1024) * map.dx + 0.6 * (Math.floor(n / 2048) - 1024) * map.dy;
    return height + Math.sqrt(radius ** 2 - across ** 2);
  });
  const curved = await analyze(gpu, { ...map, heights }, planAnalysis({}));
  expect(curved.warnings.map(({ code }) => code)).toContain('form-dominates');
  expect(await analyze(gpu, { ...map, heights }, planAnalysis({ detrend: 'quadratic' }))).toMatchObject({
    bestModel: model,
    fitsWell: true,
  });
});
