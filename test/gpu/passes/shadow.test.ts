import { describe, expect, test } from 'vitest';
import { shadowMask } from '../../../src/gpu/passes/shadow.ts';
import { shadowMask as referenceMask } from '../../../src/reference/shadow.ts';
import { shadowRequest } from '../../../src/study/measure/shadows.ts';
import { besideCpu, openTestGpu, readFloats } from '../../support/gpu.ts';
import { cos, integral, range, sin } from '../../support/numbers.ts';
import { patchOf, randomPatch, recipeOf } from '../../support/surfaces.ts';
import { scatterOn, simulateOn } from '../../support/backends.ts';

function recordWhole(recording) {
  for (;;) {
    const { done, value } = recording.next();
    if (done) return value;
  }
}

const gpu = await openTestGpu();

function smith(grazing, slope) {
  const v = sin(grazing) / cos(grazing) / (Math.SQRT2 * slope);
  const erfc = (2 / Math.sqrt(Math.PI)) * integral((t) => Math.exp(-t * t), v, v + 8);
  return (1 - erfc / 2) / (1 + (Math.exp(-v * v) / (v * Math.sqrt(Math.PI)) - erfc) / 2);
}

describe.each(besideCpu(gpu))('on the %s', (_, backend) => {
  test.for([0.1, 0.3])(
    'normal heights of rms slope %d are lit as Smith says',
    async (slope, { annotate }) => {
      const surface = {
        wavelength: 1,
        model: 'normal',
        size: '512x64',
        correlationLength: 4,
        rmsHeight: (4 * slope) / Math.SQRT2,
      };
      const gaps = [];
      for (const grazing of [2, 5, 10, 15, 20, 30]) {
        const {
          rows: [row],
        } = await simulateOn(backend, {
          ...surface,
          grazing,
          receiverGrazing: 90,
          patches: 4,
          shadowing: true,
        });
        gaps.push(Math.abs(row.litFraction - smith(grazing, slope)));
        expect(row.theory.litFraction).toBeCloseTo(smith(grazing, slope), 2);
        expect(row.visibleFraction).toBe(row.litFraction);
      }
      await annotate(`within ${Math.max(...gaps).toFixed(3)}`);
      expect(Math.max(...gaps)).toBeLessThan(0.05);
    },
  );

  // At 45° a wall 2.2 high hides the four samples behind it, or as many as there are before the edge.
  test.each(
    [
      ['across x', (i) => i === 2, 0, 4, 6],
      ['across x', (i) => i === 2, 180, 4, 4],
      ['across y', (_, j) => j === 2, 90, 0, 2],
      ['across y', (_, j) => j === 2, -90, 0, 4],
    ].map(([name, isWall, azimuth, dark, unseen]) => ({ name, isWall, azimuth, dark, unseen })),
  )(
    'a wall $name hides its lee from a receiver at azimuth $azimuth',
    async ({ isWall, azimuth, dark, unseen }) => {
      const wall = patchOf(10, 10, (i, j) => (isWall(i, j) ? 2.2 : 0));
      const { report } = await scatterOn(backend, wall, { grazing: 45, azimuth, shadowing: true });
      expect(report.rows[0]).toMatchObject({
        litFraction: (10 - dark) / 10,
        visibleFraction: (10 - unseen) / 10,
      });
    },
  );

  test('shadows do not alter the sum', async () => {
    const options = { size: 64, patches: 3, grazing: 5, roughness: 3 };
    const [plain, shaded] = [
      await simulateOn(backend, options),
      await simulateOn(backend, { ...options, shadowing: true }),
    ];
    expect(shaded.rows[0].litFraction).toBeLessThan(0.5);
    expect(shaded.rows).toMatchObject(plain.rows);
  });
});

test.each([
  ['periodic patches', { source: 'generated', recipe: recipeOf({ nx: 128, ny: 64 }), first: 1, count: 2 }],
  ['a map with voids', randomPatch(50, 37, 7)],
  ['a profile', randomPatch(301, 1, 11)],
])('the mask of %s matches the CPU at any azimuth', async (_, patches) => {
  const { nx, ny } = patches.recipe ?? patches;
  // The GPU's own heights, so that only the walk is compared.
  const heights = patches.heights ?? new Float64Array(await gpu.run('samples', patches, { field: 'height' }));
  const layers = range(heights.length / (nx * ny)).map((n) => ({
    nx,
    ny,
    heights: heights.subarray(n * nx * ny, (n + 1) * nx * ny),
  }));
  for (const [receiverGrazing, azimuth] of [
    [12, 0],
    [8, 33],
    [20, 90],
    [10, 117],
    [15, 180],
    [3, 251],
    [0, -17],
    [90, 0],
  ]) {
    const geometry = { wavelength: 1, grazing: 10, receiverGrazing, azimuth };
    const request = shadowRequest({ nx, ny, dx: 1, dy: 1.5 }, { geometry, heightUnit: 0.8 }, 10);
    const mask = await readFloats(
      gpu,
      heights.length,
      (compute) => recordWhole(shadowMask(compute, gpu.surface.field(patches), request)).buffer,
    );
    const expected = layers.flatMap((layer) => [
      ...referenceMask(layer, request, patches.source === 'generated'),
    ]);
    const differing = expected.filter((value, n) =>
      Number.isNaN(value) ? mask[n] < 1e30 : mask[n] !== value,
    );
    expect(differing, `at ${receiverGrazing}°, ${azimuth}°`).toEqual([]);
  }
});
