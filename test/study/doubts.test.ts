// Numbers that would mislead, and the warnings that go with them.
import { expect, test, vi } from 'vitest';
import { analyze, planAnalysis } from '../../src/study/map/analyze.ts';
import { link } from '../../src/study/radio/link.ts';
import { simulate } from '../../src/study/simulation/simulate.ts';
import { planWarnings } from '../../src/study/simulation/warnings.ts';
import { theory } from '../../src/study/theory.ts';
import { run } from '../support/cli.ts';
import { npyBytes, scratchFolder } from '../support/files.ts';
import { range } from '../support/numbers.ts';
import { cpu, patchOn, planNamed, scatterOn } from '../support/backends.ts';

const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const planned = (options) => codesOf({ warnings: planWarnings(planNamed(options)) });

async function budgetOf(options) {
  const plan = planNamed({ size: 64, patches: 2, rmsHeight: '1mm', hemisphere: true, ...options });
  const { rows, warnings } = (await simulate(cpu, plan)).report;
  return { total: rows[0].budget.total, cure: warnings.find(({ code }) => code === 'short-patch')?.remedies };
}

test.each(['gaussian', 'uniform'])(
  "a near mirror's budget is right or warned of, under %s light",
  async (illumination) => {
    for (const grazing of [0.5, ...range(26).map((n) => n + 1), 30, 45, 60, 90]) {
      const { total, cure } = await budgetOf({ illumination, grazing });
      if (!cure) expect(Math.abs(total - 1), `${grazing}°`).toBeLessThan(0.02);
      if (grazing >= 30) expect(cure).toBeUndefined();
    }
  },
);

test('the patch that the warning asks for mends the budget', async () => {
  const options = { illumination: 'gaussian', grazing: 12 };
  const short = await budgetOf(options);
  expect(short.total).toBeLessThan(0.9);
  const long = await budgetOf({ ...options, ...short.cure[0] });
  expect([Math.abs(long.total - 1) < 0.02, long.cure]).toEqual([true, undefined]);
});

test("a wavefront's curve that aliases is warned of", () => {
  const path = { frequency: '9.4GHz', grazing: 5, rmsHeight: '3cm', sourceRange: 230, receiverRange: 115 };
  const codes = [64, 128, 256, 512].map((rows) =>
    planned({ ...path, size: [128, rows], spacing: [0.5, 32 / rows] }),
  );
  expect(codes.map((own) => own.includes('path-aliasing'))).toEqual([true, true, true, false]);
});

test.each([
  ['antenna-too-near', planned, { wavelength: 1, roughness: 0.1 }, 'receiverRange', 9, 11],
  ['antenna-in-waves', planned, { wavelength: 1, rmsHeight: 4 }, 'sourceRange', 23, 25],
  ['shadowing', (options) => codesOf(theory(options)), { roughness: 1 }, 'grazing', 4, 6],
  ['shadowing', (options) => codesOf(theory(options)), { grazing: 1 }, 'roughness', 0.6, 0.4],
  [
    'antenna-in-waves',
    (options) => codesOf(link({ ...options, method: 'two-ray' })),
    { rmsHeight: 1 },
    'rxHeight',
    2.9,
    3.1,
  ],
  [
    'antenna-too-near',
    (options) => codesOf(link({ ...options, method: 'two-ray' })),
    { wavelength: 3, txHeight: 10 },
    'range',
    29,
    31,
  ],
])('%s is raised past its threshold, case %#', (code, codesFor, options, name, past, short) => {
  expect(codesFor({ ...options, [name]: past })).toContain(code);
  expect(codesFor({ ...options, [name]: short })).not.toContain(code);
});

test("scatter gives a map's specular part the floor that analyze gives, and brackets speckle", async () => {
  const heights = Float64Array.from((await patchOn(cpu, { size: 128, model: 'normal' })).heights);
  const map = { nx: 128, ny: 128, dx: 1, dy: 1, heights };
  const report = await analyze(cpu, map, planAnalysis({}));
  const { roughness, noiseFloorDb } = report.rows[3];
  const wavelength = (2 * Math.PI * report.heights.rms) / roughness;
  const [row] = (await scatterOn(cpu, map, { wavelength, illumination: 'uniform', detrend: 'plane' })).report
    .rows;
  expect(row.noiseFloorDb).toBeCloseTo(noiseFloorDb, 6);

  const path = scratchFolder({ 'a.npy': npyBytes(heights, { shape: '(128, 128)' }) })('a.npy');
  const brackets = async (metres) =>
    (await run(`scatter --spacing 1 --wavelength ${metres}`, path)).stdout.includes('speckle');
  expect([await brackets(wavelength), await brackets(10 * wavelength)]).toEqual([true, false]);
});

test('a hemisphere is refused as too tall only before any work is done', async () => {
  await expect(budgetOf({ rmsHeight: '30m' })).rejects.toThrow('too many wavelengths tall');
  const plan = planNamed({ size: 64, patches: 8, roughness: 0.1, hemisphere: true });
  const check = vi.spyOn(plan.hemisphere, 'refuseTooTall');
  await simulate(cpu, plan);
  expect(check).toHaveBeenCalledTimes(1);
});
