import { expect, test } from 'vitest';
import { phasorWalk } from '../../../src/study/figures/phasor-walk.ts';
import { prepareRhos } from '../../../src/study/simulation/run.ts';
import { openTestGpu } from '../../support/gpu.ts';
import { distance } from '../../support/numbers.ts';
import { cpu, planNamed } from '../../support/backends.ts';

const gpu = await openTestGpu();

function setUp(options) {
  const plan = planNamed({ size: '128x64', roughness: 2, patches: 1, ...options });
  return [plan, plan.rows[0]];
}

test.each([
  ['in the mirror direction', {}],
  ['off it, under a beam', { illumination: 'gaussian', receiverGrazing: 41, azimuth: 5 }],
  ['in the near field', { sourceRange: '100lambda', receiverRange: '300lambda', beamwidth: 8 }],
])('the walk %s matches the CPU at every step, and ends at ρ', async (_, options) => {
  const [plan, receiver] = setUp(options);
  const [own, reference] = await Promise.all(
    [gpu, cpu].map((backend) => phasorWalk(backend, plan, receiver)),
  );
  expect(Math.max(...own.map((step, n) => distance(step, reference[n])))).toBeLessThan(1e-5);
  const [rho] = await (await prepareRhos(cpu, plan))(plan.patches);
  expect(distance(reference.at(-1), rho[0])).toBeLessThan(1e-12);
});

test('a flat mirror walks straight to 1 in equal steps', async () => {
  const walk = await phasorWalk(gpu, ...setUp({ roughness: 1e-9 }));
  walk.forEach((step, n) => expect(distance(step, { re: n / 1024, im: 0 })).toBeLessThan(1e-5));
});
