// Checks that are made on both small grids and large. Each describes what it found.
import { expect } from 'vitest';
import { generate, planGeneration } from '../../src/study/generate.ts';
import { skyError } from './sky.ts';
import { EQ_10 } from './surfaces.ts';
import { cpu, hemisphereOn } from './backends.ts';

export async function expectDirectSum(backend, { illumination, ...options }) {
  const surface = { wavelength: 1, ...options };
  const { map } = await generate(cpu, planGeneration(surface));
  const { arrays } = await hemisphereOn(backend, { ...surface, illumination, patches: 1 });
  const error = skyError(arrays(), map, { ...options, illumination });
  expect(error).toBeLessThan(2e-5);
  return `S within ${error.toExponential(1)}`;
}

export async function expectGentleBudget(backend, options) {
  const gentle = { model: 'normal', grazing: 70, roughness: 'pi/2', illumination: 'gaussian' };
  const { report } = await hemisphereOn(backend, { ...gentle, ...options });
  const [{ budget, standardError }] = report.rows;
  const chi = EQ_10.normal(Math.PI / 2);
  // The coherent share is |mean|², which only the error in phase with the mean moves: half of its variance.
  const allowed = 0.02 * chi ** 2 + 4 * 2 * chi * (standardError / Math.SQRT2);
  expect(Math.abs(budget.total - 1)).toBeLessThan(0.02);
  expect(Math.abs(budget.coherent - chi ** 2)).toBeLessThan(allowed);
  expect(budget.coherent + budget.incoherent).toBeCloseTo(budget.total, 12);
  return `total ${budget.total.toFixed(4)}, coherent ${budget.coherent.toFixed(4)} for ${(chi ** 2).toFixed(4)} ± ${allowed.toFixed(4)}`;
}
