import { expect, test } from 'vitest';
import { PLAIN } from '../../src/physics/material/boundary.ts';
import { kirchhoffFactor } from '../../src/physics/scattering/factors.ts';
import { theoryArrays } from '../../src/study/hemisphere/arrays.ts';
import { range, relativeError } from '../support/numbers.ts';
import { cellAt } from '../support/sky.ts';
import { planNamed } from '../support/backends.ts';

const SMALL = { wavelength: 1, size: 64, correlationLength: 2 };
const predicted = (options) => planNamed({ ...SMALL, ...options }).predict();

// Under a broad Gaussian light of effective area Ae the sum over lags is Beckmann's series, each term of which
// is the transform of a Gaussian.
test.each([0.3, 2, 6])("normal heights of roughness %d give Beckmann's series", (roughness) => {
  const view = { size: 512, model: 'normal', illumination: 'gaussian', correlationLength: 4, roughness };
  const width = 256 / 5;
  const { v, obliquity, angles } = cellAt(
    { vx: { shape: [1], values: [-0.4] }, vy: { values: [0.3] } },
    30,
    0,
  );
  const g = ((v.z * roughness) / (2 * Math.PI)) ** 2;
  let [variance, poisson] = [0, Math.exp(-g)];
  for (let m = 1; m < 200; m++) {
    poisson *= g / m;
    const falloff = m / 4 ** 2 + 1 / (2 * width ** 2);
    variance += (poisson * Math.exp(-(v.x ** 2 + v.y ** 2) / (4 * falloff))) / (2 * width ** 2 * falloff);
  }
  // The patch's edge cuts off 4·10⁻⁴ of the weight along each axis, and Σw enters squared.
  const [{ incoherent }] = predicted({ ...view, ...angles });
  expect(relativeError(incoherent, obliquity ** 2 * variance)).toBeLessThan(2e-3);
});

test.each([0.25, 1, 1e6])('a patch of shape %d that moves as one has the variance 1 − χ²', (shape) => {
  const [{ incoherent, coherent }] = predicted({ shape, correlationLength: 1e4, roughness: 2 });
  expect(relativeError(incoherent, 1 - coherent)).toBeLessThan(1e-4);
});

test.each([{ model: 'normal' }, { shape: 1 }, { shape: 0.25 }])(
  'for %o a near mirror scatters in proportion to g',
  (model) => {
    const [slight, slighter] = predicted({ ...model, roughness: [1e-4, 1e-9] });
    expect(relativeError(slighter.incoherent, 1e-10 * slight.incoherent)).toBeLessThan(1e-4);
  },
);

test.each([{ model: 'normal' }, { shape: 0.75 }, { spectrum: 'exponential' }])(
  'for %o a row of a long list is what it would be alone',
  (options) => {
    const list = { ...options, receiverGrazing: '5:65:31', roughness: [0.5, 2, 6] };
    const together = predicted(list);
    for (const n of [0, 12, 20, 30, 31, 45, 61, 62, 92]) {
      const [alone] = predicted({
        ...options,
        receiverGrazing: 5 + 2 * (n % 31),
        roughness: list.roughness[Math.floor(n / 31)],
      });
      expect(relativeError(together[n].incoherent, alone.incoherent)).toBeLessThan(1e-4);
    }
  },
);

test('a sweep over many decades of roughness is what each would be alone', () => {
  const roughness = range(200).map((n) => 10 ** (n / 40 - 3));
  const together = predicted({ roughness, receiverGrazing: 45 });
  for (const n of [0, 37, 59, 61, 118, 150, 199]) {
    const [alone] = predicted({ roughness: roughness[n], receiverGrazing: 45 });
    expect(relativeError(together[n].incoherent, alone.incoherent)).toBeLessThan(1e-4);
  }
});

test.each([
  { model: 'normal', illumination: 'gaussian' },
  { size: '128x64', anisotropy: 2, direction: 30, baseLength: 3 },
  { shape: 0.75, spectrum: 'power-law', anisotropy: 0.5, direction: -20, grazing: 12 },
])('for %o the predicted maps are the predicted rows', ({ grazing = 30, ...surface }) => {
  const options = { ...surface, grazing, roughness: [1, 3] };
  const plan = planNamed({ ...SMALL, ...options, hemisphere: true });
  const { nx, ny } = plan.surface.grid;
  const power = { factorToward: (toward) => kirchhoffFactor(PLAIN, plan.hemisphere.sky.source, toward) };
  const maps = theoryArrays(
    plan.hemisphere,
    plan.surface,
    plan.surface.levels.map((level) => ({ ...level, power })),
  );
  const axis = (count) => ({
    shape: [count],
    values: range(count).map((n) => (4 * Math.PI * (n - count / 2)) / count),
  });
  for (const [i, j] of [
    [0, 0],
    [-1, 1],
    [-6, -3],
    [-6, 3],
    [-12, 7],
  ]) {
    const cell = (ny / 2 + j) * nx + nx / 2 + i;
    predicted({ ...options, ...cellAt({ vx: axis(nx), vy: axis(ny) }, grazing, cell).angles }).forEach(
      (row, level) => {
        expect(
          relativeError(maps.theoryIncoherent.values[level * nx * ny + cell], row.incoherent),
        ).toBeLessThan(1e-4);
        expect(maps.theoryCoherent.values[level * nx * ny + cell]).toBeCloseTo(row.coherent, 6);
      },
    );
  }
});
