import { expect, test } from 'vitest';
import { phaseSum } from '../../../src/gpu/passes/phase-sum.ts';
import { weightTotals } from '../../../src/physics/scattering/illumination.ts';
import { openTestGpu } from '../../support/gpu.ts';
import { largestDifference, randomValues, range } from '../../support/numbers.ts';
import { patchOf, randomPatch, recipeOf } from '../../support/surfaces.ts';
import { cpu } from '../../support/backends.ts';

const gpu = await openTestGpu();

const specular = (turnsZ) => ({ turnsX: 0, turnsY: 0, turnsZ });
const specularTerms = (count) => range(count).map((n) => specular((n + 1) / count));

function obliqueTerms(count) {
  const [x, y, z] = [1, 2, 3].map((seed) => randomValues(count, seed));
  return range(count).map((n) => ({ turnsX: x[n], turnsY: y[n], turnsZ: Math.abs(z[n]) }));
}

/** The largest error in S, the sum divided by the total weight. */
async function sumError(patches, illumination, terms) {
  const [own, expected] = await Promise.all(
    [gpu, cpu].map(async (backend) =>
      (await backend.run('sums', patches, { illumination, terms })).flatMap(({ phasors }) => [...phasors]),
    ),
  );
  return (
    largestDifference(own, expected) /
    weightTotals(illumination, patches.recipe ?? patches, patches.heights).sum
  );
}

test('a facet a quarter turn up adds −i', async () => {
  const [{ phasors }] = await gpu.run(
    'sums',
    patchOf(1, 1, () => 1),
    { illumination: 'uniform', terms: [specular(0.25)] },
  );
  expect(largestDifference(phasors, [0, -1])).toBeLessThan(1e-6);
});

test.each([1, 3, 8, 9, 33])('%d roughnesses at specular match the CPU', async (count) => {
  expect(
    await sumError(
      { source: 'generated', recipe: recipeOf(), first: 1, count: 3 },
      'uniform',
      specularTerms(count),
    ),
  ).toBeLessThan(1e-5);
});

test.each([
  ['uniform', 1],
  ['gaussian', 4],
  ['uniform', 7],
  ['gaussian', 19],
])('under %s light, %d directions match the CPU', async (illumination, count) => {
  const patches = { source: 'generated', recipe: recipeOf({ nx: 128, ny: 64 }), first: 0, count: 2 };
  expect(await sumError(patches, illumination, obliqueTerms(count))).toBeLessThan(1e-5);
});

test.each([
  [1, 1],
  [3, 5],
  [1, 77],
  [63, 65],
  [131, 127],
  [20_011, 1],
])('a %d × %d map with voids matches the CPU', async (nx, ny) => {
  for (const illumination of ['uniform', 'gaussian']) {
    expect(
      await sumError(randomPatch(nx, ny, 7), illumination, [specular(0.1), ...obliqueTerms(3)]),
    ).toBeLessThan(1e-5);
  }
});

test('a lateral phase of a million turns keeps its fraction', async () => {
  const nearGratingLobe = { turnsX: 10 + 1 / 300_007, turnsY: 0, turnsZ: 0.01 };
  expect(await sumError(randomPatch(100_003, 1), 'uniform', [nearGratingLobe])).toBeLessThan(1e-5);
});

test('more terms than one slice of memory holds match the CPU', async () => {
  expect(await sumError(randomPatch(5, 3), 'gaussian', obliqueTerms(17_000))).toBeLessThan(1e-5);
});

// A ramp's neighbours share a phase, so rounding errors pile up; shuffled, they cancel.
test.for([
  ['a ramp', 64, 1, 1],
  ['a ramp', 512, 1, 1],
  ['a ramp', 1024, 8, 1],
  ['shuffled heights', 512, 3, 100_003],
])('no false floor on %s of side %d over %d whole turns', async ([, side, turns, stride], { annotate }) => {
  const facets = side * side;
  const patch = patchOf(side, side, (i, j) => ((((j * side + i) * stride) % facets) + 0.5) / facets - 0.5);
  const request = { illumination: 'uniform', terms: [specular(turns)] };
  // Generated surfaces take the kernel's plain form, which a given map reaches only by claiming to be one.
  const floors = [];
  for (const generated of [true, false]) {
    const [sum] = await gpu.runner.run(() =>
      phaseSum(gpu.compute, { ...gpu.surface.field(patch), generated }, request),
    );
    floors.push(Math.hypot(...sum) / facets);
  }
  await annotate(`|ρ| = ${Math.max(...floors).toExponential(1)}`);
  expect(Math.max(...floors)).toBeLessThan(1e-6);
});
