import { describe, expect, test } from 'vitest';
import { paintedField, pictureSize } from '../../../src/backend/paint.ts';
import { paint } from '../../../src/gpu/passes/paint.ts';
import { axisWeights } from '../../../src/physics/scattering/illumination.ts';
import { facetTerm } from '../../../src/reference/phase-sum.ts';
import { shadowMask } from '../../../src/reference/shadow.ts';
import { termFor } from '../../../src/study/measure/phase-sum.ts';
import { shadowRequest } from '../../../src/study/measure/shadows.ts';
import { openTestGpu, readFloats } from '../../support/gpu.ts';
import { largestDifference, sin } from '../../support/numbers.ts';
import { randomPatch, recipeOf } from '../../support/surfaces.ts';
import { cpu } from '../../support/backends.ts';

const gpu = await openTestGpu();
const GENERATED = { source: 'generated', recipe: recipeOf({ nx: 128, ny: 64 }), first: 1, count: 1 };
const RECEIVER = {
  geometry: { wavelength: 1, grazing: 20, receiverGrazing: 35, azimuth: 25 },
  heightUnit: 0.3,
};

/** The facets, row by row, with NaN where a void is marked. */
async function painted(patch, what) {
  const { nx, ny } = patch.recipe ?? patch;
  const { width, height } = pictureSize({ nx, ny });
  const { device } = gpu.compute;
  const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.COPY_SRC;
  const texture = device.createTexture({ size: [width, height], format: 'r32float', usage });
  await gpu.runner.run(() => paint(gpu.compute, gpu.surface.field(patch, paintedField(what)), what, texture));
  // Rows are copied in multiples of 256 bytes.
  const stride = 64 * Math.ceil(width / 64);
  const texels = await readFloats(gpu, stride * height, (compute) => {
    const buffer = compute.buffers.storage('texels', 4 * stride * height);
    const encoder = device.createCommandEncoder();
    encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: 4 * stride }, [width, height]);
    device.queue.submit([encoder.finish()]);
    return buffer;
  });
  texture.destroy();
  return texels
    .filter((_, n) => n % stride < width)
    .slice(0, nx * ny)
    .map((value) => (value >= 1e30 ? NaN : value));
}

/** Voids must be in the same places. */
function pictureError(picture, expected) {
  const marked = (values) => values.map((value) => (Number.isNaN(value) ? 1000 : value));
  return largestDifference(marked(picture), marked(expected));
}

test.each(['height', 'b', 'a'])('the %s field is painted as the CPU makes it', async (kind) => {
  expect(
    pictureError(await painted(GENERATED, { kind }), await cpu.run('samples', GENERATED, { field: kind })),
  ).toBeLessThan(1e-4);
});

test('a profile longer than any texture is painted whole', async () => {
  const profile = randomPatch(40_000, 1);
  expect(pictureError(await painted(profile, { kind: 'height' }), profile.heights)).toBe(0);
});

describe.each([
  [
    'a generated patch',
    GENERATED,
    new Float64Array(await gpu.run('samples', GENERATED, { field: 'height' })),
  ],
  ['a map with voids', randomPatch(50, 37, 7), randomPatch(50, 37, 7).heights],
])('%s', (_, patch, heights) => {
  const { nx, ny } = patch.recipe ?? patch;
  const grid = { nx, ny, dx: 0.5, dy: 0.7 };

  test('has its heights painted', async () => {
    expect(pictureError(await painted(patch, { kind: 'height' }), heights)).toBe(0);
  });

  test('has its shadows painted', async () => {
    const request = shadowRequest(grid, RECEIVER, 10);
    const expected = shadowMask({ nx, ny, heights }, request, patch === GENERATED);
    expect(pictureError(await painted(patch, { kind: 'shadow', request }), expected)).toBe(0);
  });

  describe.each([
    ['far', undefined, 'gaussian', 1],
    ['near', { sourceRange: 100, receiverRange: 300, beamwidth: 15 }, 'uniform', sin(20)],
  ])('in the %s field', (_, antennas, illumination, centreWeight) => {
    const term = termFor({ antennas }, grid, RECEIVER);
    const [alongX, alongY] = [axisWeights(illumination, nx), axisWeights(illumination, ny)];
    const terms = Array.from(heights, (height, n) => {
      const [i, j] = [n % nx, Math.floor(n / nx)];
      const { turns, weight } = facetTerm(term, i - (nx - 1) / 2, j - (ny - 1) / 2, height);
      return { phase: -2 * Math.PI * turns, weight: (weight * alongX[i] * alongY[j]) / centreWeight };
    });

    test('has its phases painted', async () => {
      const turns = await painted(patch, { kind: 'phase', term, illumination });
      expect(turns.some((value) => Math.abs(value) > 0.5)).toBe(false);
      for (const part of [Math.cos, Math.sin]) {
        expect(
          pictureError(
            turns.map((value) => part(2 * Math.PI * value)),
            terms.map(({ phase }) => part(phase)),
          ),
        ).toBeLessThan(1e-4);
      }
    });

    test('has its contributions painted', async () => {
      const expected = terms.map(({ phase, weight }) => weight * Math.cos(phase));
      expect(
        pictureError(await painted(patch, { kind: 'contribution', term, illumination }), expected),
      ).toBeLessThan(1e-4);
    });
  });
});
