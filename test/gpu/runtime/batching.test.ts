import { expect, test } from 'vitest';
import { openTestGpu } from '../../support/gpu.ts';
import { range } from '../../support/numbers.ts';
import { recipeOf } from '../../support/surfaces.ts';
import { inBatchesOf, planNamed, simulateOn } from '../../support/backends.ts';

const gpu = await openTestGpu();
const recipe = recipeOf();
const request = { illumination: 'uniform', terms: [{ turnsX: 0, turnsY: 0, turnsZ: 0.3 }] };

test('patches give the same bits together, alone, and while others are in flight', async () => {
  const together = await gpu.run('sums', { source: 'generated', recipe, first: 3, count: 5 }, request);
  const alone = await Promise.all(
    range(5).map((n) => gpu.run('sums', { source: 'generated', recipe, first: 3 + n, count: 1 }, request)),
  );
  expect(alone.flat()).toEqual(together);
});

test('the size of a batch changes no result of a simulation', async () => {
  const inBatches = (patches) =>
    simulateOn(inBatchesOf(gpu, patches * 64 * 64), {
      size: 64,
      correlationLength: '2lambda',
      roughness: 2,
      firstPatch: 1,
      patches: 11,
      shadowing: true,
    });
  const whole = await inBatches(100);
  for (const patches of [1, 2, 5]) expect(await inBatches(patches)).toEqual(whole);
});

test('later batches reuse the buffers of the first', async () => {
  await gpu.run('sums', { source: 'generated', recipe, first: 0, count: 4 }, request);
  const { bytes } = gpu.compute.buffers;
  for (const first of [4, 8, 12])
    await gpu.run('sums', { source: 'generated', recipe, first, count: 4 }, request);
  expect(gpu.compute.buffers.bytes).toBe(bytes);
});

test.each([{ turnsX: 0 }, { turnsX: 0.01 }])(
  'a list of terms too long for one piece keeps its order: %j',
  async (lateral) => {
    const patches = { ...planNamed({ size: 1024 }).patches, count: 2 };
    const terms = Array.from({ length: 140 }, (_, n) => ({
      ...lateral,
      turnsY: 0,
      turnsZ: Math.sqrt(n) / 40,
    }));
    const sumsOf = (some) => gpu.run('sums', patches, { illumination: 'uniform', terms: some });
    const [all, first, last] = await Promise.all([terms, terms.slice(0, 96), terms.slice(96)].map(sumsOf));
    all.forEach((patch, n) => {
      expect(patch.moments).toEqual(first[n].moments);
      expect([...patch.phasors]).toEqual([...first[n].phasors, ...last[n].phasors]);
    });
  },
);
