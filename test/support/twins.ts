// One job on both back ends.
import { expect } from 'vitest';
import { CpuBackend } from '../../src/reference/cpu-backend.ts';
import { runSimulation } from '../../src/study/run-simulation.ts';
import { reportSimulation } from '../../src/study/simulate-report.ts';
import { planSimulation } from '../../src/study/simulate.ts';
import { distance, largestDifference } from './numbers.ts';

export const cpu = new CpuBackend();

/** The report of a whole simulation. */
export async function simulateOn(backend, options) {
  const plan = planSimulation(options);
  let sums;
  for await ({ sums } of runSimulation(backend, plan));
  return reportSimulation(plan, sums, backend.info);
}

/** Holds one patch to the promised accuracy, 10⁻⁴ σ in height and 10⁻⁵ in ρ, and describes what it found. */
export async function expectSamePatch(gpu, options) {
  const onePatch = { ...options, patches: 1 };
  const { patches } = planSimulation(onePatch);
  const heightError = largestDifference(
    await gpu.readField(patches, 'height'),
    await cpu.readField(patches, 'height'),
  );
  const [own, reference] = [await simulateOn(gpu, onePatch), await simulateOn(cpu, onePatch)];
  const rhoError = Math.max(...reference.rows.map((row, n) => distance(row.mean, own.rows[n].mean)));
  expect(heightError).toBeLessThan(1e-4);
  expect(rhoError).toBeLessThan(1e-5);
  return `heights within ${heightError.toExponential(1)} σ, ρ within ${rhoError.toExponential(1)}`;
}
