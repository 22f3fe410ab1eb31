// Measured autocorrelations against the formulas of the continuous fields. Lengths are in samples.
import { describe, expect, test } from 'vitest';
import { baseField } from '../../../src/reference/surface.ts';
import { besideCpu, openTestGpu } from '../../support/gpu.ts';
import { cos, integral, range, sin, standardErrorsFrom } from '../../support/numbers.ts';
import { planNamed } from '../../support/backends.ts';

const gpu = await openTestGpu();
const [SIDE, PATCHES] = [64, 200];
const LAGS = [
  [3, 0],
  [0, 3],
  [3, 3],
  [3, -3],
];

/** The Matérn function, r^H·K_H(r) scaled to 1 at 0, as a mixture of Gaussians. It is e^−r for H = ½. */
function matern(hurst, r) {
  const mixture = (lag) =>
    integral((t) => Math.exp(hurst * t - Math.exp(t) - (lag * lag * Math.exp(-t)) / 4), -80, 5);
  return mixture(r) / mixture(0);
}

function autocorrelation({ hurst, anisotropy = 1, direction = 0 }, length, [x, y]) {
  const [c, s] = [cos(direction), sin(direction)];
  const r = Math.hypot((c * x + s * y) / anisotropy, c * y - s * x) / length;
  if (hurst === undefined) return Math.exp(-r * r);
  // The grid cuts off a power law's tail, and the generator scales what is left up to unit variance.
  const tailBeyondBand = (angle) => {
    const [along, across] = [cos(angle) / anisotropy, sin(angle)];
    const edge =
      (Math.PI * length) / Math.max(Math.abs(c * along - s * across), Math.abs(s * along + c * across));
    return (1 + edge * edge) ** -hurst;
  };
  return (hurst === 0.5 ? Math.exp(-r) : matern(hurst, r)) / (1 - integral(tailBeyondBand, 0, 180) / 180);
}

/** E(m) − (1 − m)·K(m)/2 */
function baseFactor(m) {
  const root = (angle) => Math.sqrt(1 - m * Math.sin(angle) ** 2);
  return integral((angle) => root(angle) - (1 - m) / (2 * root(angle)), 0, Math.PI / 2);
}

/** Each patch's mean product at one lag. */
function products(values, [x, y]) {
  return range(PATCHES).map((patch) => {
    const at = (i, j) => values[(patch * SIDE + (j & (SIDE - 1))) * SIDE + (i & (SIDE - 1))];
    let sum = 0;
    for (let j = 0; j < SIDE; j++) for (let i = 0; i < SIDE; i++) sum += at(i, j) * at(i + x, j + y);
    return sum / SIDE ** 2;
  });
}

describe.each([
  ['gaussian', {}],
  ['gaussian', { anisotropy: 2, direction: 90 }],
  ['exponential', { hurst: 0.5, anisotropy: 2, direction: 45 }],
  ['power-law', { hurst: 0.8, anisotropy: 2, direction: -30 }],
])('the %s spectrum with %o', (spectrum, texture) => {
  const { patches } = planNamed({
    ...texture,
    hurst: spectrum === 'power-law' ? texture.hurst : undefined,
    spectrum,
    size: SIDE,
    spacing: 1,
    correlationLength: 2.5,
    baseLength: 3.5,
    patches: PATCHES,
  });
  const [rhoA, rhoB] = [2.5, 3.5].map((length) => (lag) => autocorrelation(texture, length, lag));
  const worstMiss = (values, formula) =>
    Math.max(...LAGS.map((lag) => standardErrorsFrom(formula(lag), products(values, lag))));

  test.for(besideCpu(gpu))(
    'gives A, B² and H their autocorrelations on the %s',
    async ([, backend], { annotate }) => {
      const field = (name) => backend.run('samples', patches, { field: name });
      const misses = [
        worstMiss(await field('a'), rhoA),
        worstMiss(
          (await field('b')).map((b) => (b * b) / 2 - 1),
          (lag) => rhoB(lag) ** 2,
        ),
        worstMiss(await field('height'), (lag) => rhoA(lag) * baseFactor(rhoB(lag) ** 2)),
      ];
      await annotate(`${misses.map((miss) => miss.toFixed(1))} standard errors`);
      expect(Math.max(...misses)).toBeLessThan(4);
    },
  );

  test('gives Bx its autocorrelation', () => {
    const bases = range(PATCHES).map((patch) => baseField(patches.recipe, patch));
    const bx = new Float64Array(PATCHES * SIDE ** 2).map(
      (_, n) => bases[Math.floor(n / SIDE ** 2)][2 * (n % SIDE ** 2)],
    );
    expect(worstMiss(bx, rhoB)).toBeLessThan(4);
  });
});
