// The full wave on the GPU against its reference, which has the true Hankel functions, for every kernel.
import { expect, test } from 'vitest';
import { solveFullWave } from '../../../src/study/waves/full-wave.ts';
import { openTestGpu } from '../../support/gpu.ts';
import { distance, largestDifference, range } from '../../support/numbers.ts';
import { cpu } from '../../support/backends.ts';

const gpu = await openTestGpu();
const AIR = { nx: 23, nz: 9, x: -4, z: -0.3, dx: 0.37, dz: 0.21 };

function problemOf(wall, nx, ny, dx, phases = [0]) {
  const hills = (phase) =>
    Float64Array.from(
      range(nx * ny),
      (n) => 0.2 * Math.sin(1.3 * dx * (n % nx) + phase) * Math.cos(dx * Math.floor(n / nx)),
    );
  const receivers = [
    [75, 0],
    [40, ny > 1 ? 50 : 180],
  ].map(([receiverGrazing, azimuth]) => ({ receiverGrazing, azimuth }));
  return {
    grid: { nx, ny, dx, dy: dx },
    heights: phases.map(hills),
    grazing: 75,
    wall,
    receivers,
    air: ny > 1 ? undefined : AIR,
  };
}

test.each([
  [{ kind: 'soft' }, 523, 1, 1 / 60],
  [{ kind: 'hard' }, 70, 1, 1 / 4],
  [{ kind: 'lossy', impedance: { re: 7.8, im: 2.4 } }, 150, 1, 1 / 12],
  [{ kind: 'soft' }, 27, 21, 1 / 4],
  [{ kind: 'hard' }, 21, 19, 1 / 4],
  [{ kind: 'conductor', sent: 'v' }, 21, 19, 1 / 4],
])('%o on %i × %i facets matches its reference', async (...settings) => {
  const [[own], [reference]] = [
    await solveFullWave(gpu, problemOf(...settings)),
    await solveFullWave(cpu, problemOf(...settings)),
  ];
  const fields = ({ rho, crossRho = [] }) => [...rho, ...crossRho];
  expect(reference.quality.iterations).toBeGreaterThan(2);
  fields(own).forEach((rho, n) => expect(distance(rho, fields(reference)[n])).toBeLessThan(1e-4));
  expect(own.quality.reflected).toBeCloseTo(reference.quality.reflected, 3);
  expect(largestDifference(own.air ?? own.current, reference.air ?? reference.current)).toBeLessThan(1e-3);
});

test("a patch's solution does not depend on its batch", async () => {
  const solve = (phases) => solveFullWave(gpu, problemOf({ kind: 'soft' }, 600, 1, 1 / 8, phases));
  expect((await solve([0, 1, 2]))[1]).toEqual((await solve([1]))[0]);
});
