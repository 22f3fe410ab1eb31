// Simulation against the theory of both parts of the field, on and off specular.
import { describe, expect, test } from 'vitest';
import { besideCpu, openTestGpu } from '../../support/gpu.ts';
import { cos, distance, relativeError, sin } from '../../support/numbers.ts';
import { directSum } from '../../support/sky.ts';
import { EQ_10, MODELS, patchOf } from '../../support/surfaces.ts';
import { simulateOn } from '../../support/backends.ts';

const gpu = await openTestGpu();
const SMALL = { wavelength: 1, size: 64, correlationLength: 2, rmsHeight: 0.25 };

describe.each(besideCpu(gpu))('on the %s', (_, backend) => {
  const patches = backend === gpu ? 2048 : 200;

  test.for([
    ...MODELS.map((model) => ({ model })),
    {
      shape: 3,
      spectrum: 'power-law',
      anisotropy: 2,
      direction: 40,
      baseLength: 4,
      illumination: 'gaussian',
    },
  ])('the incoherent power follows theory for %o', async (options, { annotate }) => {
    const { rows } = await simulateOn(backend, {
      ...SMALL,
      ...options,
      patches,
      receiverGrazing: '30,40',
      azimuth: '0,-8',
    });
    const error = Math.max(...rows.map((row) => relativeError(row.incoherent, row.theory.incoherent)));
    await annotate(`within ${error.toFixed(3)} over ${patches} patches`);
    expect(error).toBeLessThan(4 * Math.sqrt(2 / patches));
  });

  test.each(['uniform', 'gaussian'])(
    "Eq 5: the mean is χ times the flat patch's %s pattern",
    async (illumination) => {
      const view = { illumination, receiverGrazing: '32,35', azimuth: '0,1' };
      const { rows } = await simulateOn(backend, { ...SMALL, ...view, patches: patches / 4 });
      for (const { receiverGrazing: up, azimuth, mean, standardError, theory } of rows) {
        const [x, y, z] = [cos(up) * cos(azimuth) - cos(30), cos(up) * sin(azimuth), sin(30) + sin(up)].map(
          (part) => 2 * Math.PI * part,
        );
        const flat = directSum({ ...patchOf(64, 64, () => 0), dx: 0.5, dy: 0.5 }, illumination, { x, y, z });
        const obliquity =
          (1 + sin(30) * sin(up) - cos(30) * cos(up) * cos(azimuth)) / (sin(30) * (sin(30) + sin(up)));
        const expected = EQ_10.exponential(0.25 * z) * obliquity * flat.re;
        expect(theory.amplitude).toBeCloseTo(expected, 12);
        expect(distance(mean, { re: expected, im: 0 })).toBeLessThan(4 * standardError);
      }
    },
  );
});
