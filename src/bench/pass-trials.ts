// Trials of single passes, which the device's own clock can time.
import type { PatchSums } from '../backend/operations.ts';
import { complexAt, squaredMagnitude } from '../base/numbers.ts';
import type { GpuBackend } from '../gpu/gpu-backend.ts';
import { COMPLEX_BYTES, inverseFft } from '../gpu/passes/fft.ts';
import { noise } from '../gpu/passes/noise.ts';
import type { DeviceArray } from '../gpu/runtime/parts.ts';
import type { HeightGrid } from '../physics/math/grid.ts';
import { inverseFft as referenceFft } from '../reference/fft.ts';
import { noise as referenceNoise } from '../reference/noise.ts';
import { phaseSum } from '../reference/phase-sum.ts';
import { termFor } from '../study/measure/phase-sum.ts';
import { repeated } from './timer.ts';
import { batchPlan, largestGap, patchAt, sumError, type Trial, type TrialOptions } from './trial.ts';

/** Noise alone, or with `transformed` the FFT alone. A power law leaves no part of the grid empty. */
export function fieldTrial(gpu: GpuBackend, options: TrialOptions, transformed: boolean): Trial<DeviceArray> {
  const { patches, facets } = batchPlan(gpu, { ...options, spectrum: 'power-law' });
  const { compute } = gpu;
  const { spectrumOfA: spectrum } = patches.recipe;
  const layers = { spectrum, seed: 1, firstStream: 0, layers: patches.count };
  const bytes = COMPLEX_BYTES * facets;
  const coefficients = compute.buffers.storage('coefficients', bytes);
  const makeNoise = (): DeviceArray => (noise(compute, layers, coefficients), coefficients);
  const shape = { size: spectrum, stored: spectrum, layers: patches.count };
  const transform = (): DeviceArray =>
    inverseFft(compute, { ...shape, fill: coefficients, output: 'transforms' });
  if (transformed) makeNoise();
  let cpuInput: Float64Array | undefined;
  return {
    facets,
    work: repeated(transformed ? transform : makeNoise),
    error: async (output) => {
      const reference = referenceNoise(spectrum, 1, 2 * (patches.count - 1));
      if (transformed) referenceFft(reference, spectrum);
      const own = new Float32Array(await gpu.runner.run(() => compute.read(output, bytes)));
      return largestGap(own, reference, own.length - reference.length);
    },
    onCpu: () =>
      transformed
        ? referenceFft((cpuInput ??= referenceNoise(spectrum, 1, 0)), spectrum)
        : referenceNoise(spectrum, 1, 0),
  };
}

export function surfaceTrial(gpu: GpuBackend, options: TrialOptions): Trial {
  const { patches, facets } = batchPlan(gpu, options);
  let batch = patches;
  return {
    facets,
    // New patches every time, or the surface on the device would simply be reused.
    work: repeated(() => gpu.surface.field((batch = { ...batch, first: batch.first + batch.count }))),
    error: async () => {
      const { heights } = patchAt(batch, batch.first + batch.count - 1);
      const own = await gpu.run('samples', batch, { field: 'height' });
      return largestGap(own, heights, facets - heights.length);
    },
    onCpu: () => patchAt(patches, 0),
  };
}

export function sumTrial(gpu: GpuBackend, options: TrialOptions): Trial<PatchSums[]> {
  const plan = batchPlan(gpu, options);
  const { stations, surface, patches, facets } = plan;
  const terms = plan.rows.map((receiver) => termFor(stations, surface.grid, receiver));
  let patch: HeightGrid | undefined;
  const lastPatch = (): HeightGrid => (patch ??= patchAt(patches, patches.count - 1));
  return {
    facets,
    work: repeated(() => gpu.run('sums', patches, { illumination: 'uniform', terms })),
    error: async (sums) => {
      const { phasors } = sums.at(-1)!;
      const mirror = termFor(stations, surface.grid, { geometry: stations.specular, heightUnit: 0 });
      const flat = Math.sqrt(squaredMagnitude(phaseSum(lastPatch(), 'uniform', mirror)));
      return sumError(lastPatch(), terms, (n) => complexAt(phasors, n), 1 / flat);
    },
    onCpu: () => terms.map((term) => phaseSum(lastPatch(), 'uniform', term)),
  };
}
