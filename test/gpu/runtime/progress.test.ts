import { expect, test } from 'vitest';
import { planScatter, scatter } from '../../../src/study/map/scatter.ts';
import { besideCpu, openTestGpu } from '../../support/gpu.ts';
import { randomPatch } from '../../support/surfaces.ts';

const gpu = await openTestGpu();

test.each(besideCpu(gpu))('on the %s, each stage of scatter rises to 1', async (_, backend) => {
  const map = { ...randomPatch(64, 64), dx: 1, dy: 1 };
  const plan = planScatter({
    method: 'kirchhoff',
    wavelength: 8,
    azimuth: '0:9:4',
    shadowing: true,
    hemisphere: true,
  });
  const seen = {};
  await scatter(backend, map, plan, (stage) => (share) => (seen[stage] ??= []).push(share));
  expect(Object.keys(seen)).toEqual(['sums', 'shadows', 'hemisphere']);
  for (const shares of Object.values(seen)) {
    const upToDone = shares.slice(0, shares.findIndex((share) => share > 1 - 1e-12) + 1);
    expect(upToDone.at(-1)).toBeCloseTo(1, 12);
    expect(upToDone).toEqual(upToDone.toSorted((a, b) => a - b));
    expect(upToDone[0]).toBeGreaterThanOrEqual(0);
  }
});
