// Whatever cuts a run short, what was finished is reported, with the numbers that the whole run would have given.
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError } from '../../src/base/diagnostics.ts';
import { stoppable } from '../../src/cli/long-run.ts';
import { scatterPlot, simulationPlot } from '../../src/cli/plot/plots.ts';
import { CpuBackend } from '../../src/reference/cpu-backend.ts';
import { Ending } from '../../src/study/ending.ts';
import { generate, planGeneration } from '../../src/study/generate.ts';
import { layOut } from '../../src/study/map/scatter-layout.ts';
import { planScatter, runScatter } from '../../src/study/map/scatter.ts';
import { surveyMap } from '../../src/study/map/surveyed-map.ts';
import { planLink } from '../../src/study/radio/choose.ts';
import { link, linkOn } from '../../src/study/radio/link.ts';
import { readRequest } from '../../src/study/radio/request.ts';
import { planSimulation } from '../../src/study/simulation/plan.ts';
import { simulate } from '../../src/study/simulation/simulate.ts';
import { expectRefusal, run } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';

const cpu = new CpuBackend();

/** Its requests fail with `error` from the first for which `fails` holds. */
function failing(fails, error = new Error('It broke')) {
  const seen = {};
  return {
    ...stoppable(cpu, new AbortController().signal),
    async run(name, ...rest) {
      seen[name] = (seen[name] ?? 0) + 1;
      if (fails(seen)) throw error;
      return cpu.run(name, ...rest);
    },
  };
}

const simulated = async (backend, options) => (await simulate(backend, planSimulation(options))).report;
const SOLVED = { method: 'full-wave', size: '64x1', roughness: 1 };

test.each([
  ['a fault', new Error('It broke'), [{ firstPatch: 4, patches: 5 }]],
  ['a refusal, which the rest would meet again,', new InputError('It broke.'), []],
])('%s in mid-run keeps the patches before it', async (_, error, remedies) => {
  const options = { ...SOLVED, grazing: 70, patches: 9 };
  const part = await simulated(
    failing(({ samples }) => samples > 3, error),
    options,
  );
  const message = expect.stringMatching(/^It broke\. The run was stopped after 4 of 9 patches/);
  expect(part.warnings[0]).toMatchObject({ code: 'partial', message, remedies });
  expect({ ...part, partial: false, warnings: part.warnings.slice(1) }).toEqual(
    await simulated(cpu, { ...options, patches: 4 }),
  );
  await expect(
    simulated(
      failing(() => true, error),
      options,
    ),
  ).rejects.toBe(error);
});

test.each([
  ['seas', { size: 64, wind: [1, 1.1, 1.2, 1.3, 1.4] }, ({ sums }) => sums > 3],
  ['solves', { ...SOLVED, grazing: [60, 65, 70, 75, 80] }, ({ samples }) => samples > 6],
])('a sweep of %s that ends in its first turn keeps its finished rows', async (_, sweep, fails) => {
  const options = { ...sweep, patches: 2 };
  const part = await simulated(failing(fails), options);
  expect(part.rows).toEqual((await simulated(cpu, options)).rows.slice(0, 3));
  expect(part.partial).toBe(true);
  expect(part.warnings[0].message).toContain('in 3 of 5 rows');
  expect(simulationPlot(part).facts).toContain('2 patches, ± one standard error');
  const path = scratchFolder();
  writeFileSync(path('part.json'), JSON.stringify(part));
  expectRefusal(await run('merge', path('part.json')), /stopped before all its rows/);
});

async function scattered(backend, size, options) {
  const { map } = await generate(cpu, planGeneration({ size, roughness: 1, spacing: '0.125lambda' }));
  const plan = planScatter(options);
  const { report, observations } = await runScatter(
    backend,
    layOut(surveyMap(map, plan), plan),
    new Ending(),
  );
  expect(scatterPlot(report, plan, observations, 'map').facts).not.toEqual([]);
  return report;
}

test("a map's sweep keeps its finished solves", async () => {
  const options = { method: 'full-wave', grazing: [60, 70, 80] };
  const part = await scattered(
    failing(({ sums }) => sums > 34),
    '128x1',
    options,
  );
  const whole = await scattered(cpu, '128x1', options);
  expect(part.rows).toEqual(whole.rows.slice(0, 2));
  expect([part.partial, whole.partial]).toEqual([true, false]);
});

test("a map's rows outlive its hemisphere", async () => {
  const options = { method: 'kirchhoff', grazing: 60 };
  const fails = (seen) => Object.keys(seen).some((name) => name !== 'sums');
  const part = await scattered(failing(fails), 64, { ...options, hemisphere: true });
  expect(part.rows).toEqual((await scattered(cpu, 64, options)).rows);
  expect(part.warnings[0].message).toContain('with no hemisphere');
});

const linked = async (backend, options) => (await linkOn(backend, planLink(readRequest(options)))).report;

test('a path keeps the seas before a fault', async () => {
  const options = { frequency: 1e8, range: 200, seaState: 3 };
  const part = await linked(
    failing(({ samples }) => samples > 3),
    { ...options, patches: 6 },
  );
  expect(part.warnings[0].remedies).toEqual([{ firstPatch: 3, patches: 3 }]);
  expect({ ...part, partial: false, warnings: part.warnings.slice(1) }).toEqual(
    await linked(cpu, { ...options, patches: 3 }),
  );
});

test("a path's closed forms outlive its march", async () => {
  const options = { frequency: 1e8, range: [20, 3000], rmsHeight: 0, duct: 10 };
  const part = await linked(
    failing(() => true),
    options,
  );
  expect([part.partial, part.rows]).toEqual([true, link(options).rows.filter(({ method }) => method)]);
});
