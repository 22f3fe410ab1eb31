// Every tuning must give the same answers, the one meant for real GPUs included.
import { describe, expect, test } from 'vitest';
import { mirrorSum } from '../../../src/gpu/passes/mirror-sum.ts';
import { HARDWARE, LAVAPIPE, SOFTWARE } from '../../../src/gpu/runtime/tuning.ts';
import { runSimulation } from '../../../src/study/simulation/run.ts';
import { openTestGpu } from '../../support/gpu.ts';
import { distance, largestDifference } from '../../support/numbers.ts';
import { patchOf } from '../../support/surfaces.ts';
import { cpu, expectSamePatch, planNamed, splitsOn, tuned } from '../../support/backends.ts';

const gpu = await openTestGpu();

async function skyOn(backend, options) {
  let field;
  for await (const { skies } of runSimulation(backend, planNamed({ ...options, hemisphere: true })))
    [field] = skies;
  return field;
}

describe.each([
  ['hardware', HARDWARE],
  ['lavapipe', LAVAPIPE],
  ['Stockham passes, fused', { ...SOFTWARE, fused: true }],
  ['other software', { ...SOFTWARE, phasors: 'polynomial' }],
])('%s', (_, tuning) => {
  test.each([
    { size: '128x64', firstPatch: 3, correlationLength: '3lambda', baseLength: '9lambda' },
    { size: '256x64', model: 'pseudo-exponential', spectrum: 'power-law' },
    { size: '1024x64', model: 'normal' },
  ])('makes and sums %j as the reference does', async (options) => {
    await expectSamePatch(tuned(gpu, tuning), options);
  });

  test('gives the same hemisphere', async () => {
    const options = { size: '128x64', roughness: 4, patches: 2, correlationLength: '3lambda' };
    const [own, reference] = [await skyOn(tuned(gpu, tuning), options), await skyOn(cpu, options)];
    expect(largestDifference(own.mean, reference.mean)).toBeLessThan(2e-5);
  });
});

test.each(['0.2:2pi:32', '0.1:4pi:70', '1:3:5', '100:0.01:9'])(
  'the evenly spaced roughnesses %s keep their accuracy',
  async (roughness) => {
    const options = { size: 128, patches: 1, roughness };
    const [own, reference] = [await splitsOn(gpu, options), await splitsOn(cpu, options)];
    own.forEach((row, n) => expect(distance(row.mean, reference[n].mean)).toBeLessThan(1e-5));
  },
);

test('the mirror sum has no false floor, by polynomial or by rotation', async () => {
  const patch = patchOf(256, 256, (i, j) => (256 * j + i + 0.5) / 8192 - 4);
  const terms = Array.from({ length: 32 }, (_, n) => ({ turnsX: 0, turnsY: 0, turnsZ: (n + 1) / 8 }));
  for (const phasors of ['polynomial', 'rotation']) {
    const backend = tuned(gpu, { phasors });
    const [{ phasors: sums }] = await backend.runner.run(() =>
      mirrorSum(backend.compute, backend.surface.field(patch), { terms }),
    );
    expect(Math.max(...sums.map(Math.abs)) / 65_536).toBeLessThan(1e-6 / Math.SQRT2);
  }
});
