// One job on both back ends.
import { expect, onTestFinished } from 'vitest';
import { GpuBackend } from '../../src/gpu/gpu-backend.ts';
import { waitNapping } from '../../src/node/dawn.ts';
import { powerSplit } from '../../src/physics/scattering/ensemble.ts';
import { CpuBackend } from '../../src/reference/cpu-backend.ts';
import { hemisphereArrays, theoryArrays } from '../../src/study/hemisphere/arrays.ts';
import { ensemblePower } from '../../src/study/hemisphere/power-maps.ts';
import { planScatter, scatter } from '../../src/study/map/scatter.ts';
import { planSimulation } from '../../src/study/simulation/plan.ts';
import { reportSimulation } from '../../src/study/simulation/report.ts';
import { runSimulation } from '../../src/study/simulation/run.ts';
import { distance, largestDifference } from './numbers.ts';

export const cpu = new CpuBackend();

/** The plan of Kirchhoff's sum, unless the options name another method. */
export function planNamed(options) {
  return planSimulation({ method: 'kirchhoff', ...options });
}

/** Runs a plan to its end. */
export async function totalsOn(backend, plan) {
  let totals;
  for await (totals of runSimulation(backend, plan));
  return totals;
}

/** Each row's roughness and split of the field. A whole report would spend far longer on theory. */
export async function splitsOn(backend, options) {
  const plan = planNamed(options);
  const { sums } = await totalsOn(backend, plan);
  return plan.rows.map(({ roughness }, n) => ({ roughness, ...powerSplit(sums.rows[n]) }));
}

/** The report of a whole simulation. */
export async function simulateOn(backend, options) {
  const plan = planNamed(options);
  const { sums } = await totalsOn(backend, plan);
  return reportSimulation(plan, sums, backend.info);
}

/** The report of a simulation with its hemisphere, and functions that give its simulated and predicted maps. */
export async function hemisphereOn(backend, options) {
  const plan = planNamed({ ...options, hemisphere: true });
  const totals = await totalsOn(backend, plan);
  const levels = totals.skies.map((skySums, n) => ({
    ...plan.surface.levels[n],
    skySums,
    power: ensemblePower(plan.hemisphere, plan.rows[0], skySums),
  }));
  return {
    report: reportSimulation(
      plan,
      totals.sums,
      backend.info,
      levels.map(({ power }) => power),
    ),
    arrays: () => hemisphereArrays(plan.hemisphere, levels),
    theory: () => theoryArrays(plan.hemisphere, plan.surface, levels),
  };
}

/** Kirchhoff's sum on a map as it stands, with lengths in wavelengths and samples half of one apart, unless told otherwise. */
export function scatterOn(backend, map, options = {}) {
  return scatter(
    backend,
    { dx: 0.5, dy: 0.5, ...map },
    planScatter({ wavelength: 1, detrend: 'none', method: 'kirchhoff', ...options }),
  );
}

/** `backend` with another size of batch. */
export function inBatchesOf(backend, batchFacets) {
  if (!backend.compute) return Object.create(backend, { batchFacets: { value: batchFacets } });
  return tuned(backend, { batchFacets });
}

/** A back end on the same device, with other tuning. It lasts for one test. */
export function tuned({ compute, info }, tuning) {
  const backend = new GpuBackend(compute.device, info.software ? waitNapping : undefined);
  backend.compute.tuning = { ...compute.tuning, ...tuning };
  onTestFinished(() => backend.dispose());
  return backend;
}

/** One patch's heights, and its ρ at each roughness. */
export async function patchOn(backend, options) {
  const onePatch = { ...options, patches: 1 };
  return {
    heights: await backend.run('samples', planNamed(onePatch).patches, { field: 'height' }),
    rows: await splitsOn(backend, onePatch),
  };
}

/** Holds one patch to the promised accuracy, 10⁻⁴ σ in height and 10⁻⁵ in ρ, and describes what it found. */
export async function expectSamePatch(gpu, options, reference = patchOn(cpu, options)) {
  const { heights, rows } = await reference;
  const own = await patchOn(gpu, options);
  const heightError = largestDifference(own.heights, heights);
  const rhoError = Math.max(...rows.map((row, n) => distance(row.mean, own.rows[n].mean)));
  expect(heightError).toBeLessThan(1e-4);
  expect(rhoError).toBeLessThan(1e-5);
  return `heights within ${heightError.toExponential(1)} σ, ρ within ${rhoError.toExponential(1)}`;
}
