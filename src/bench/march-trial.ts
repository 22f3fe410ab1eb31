import type { MarchedColumns, MarchRequest } from '../backend/march.ts';
import { givenPatch, type GivenPatch } from '../backend/patches.ts';
import { real, TAU } from '../base/numbers.ts';
import type { GpuBackend } from '../gpu/gpu-backend.ts';
import { march } from '../reference/waves/march.ts';
import { absorber, LONGEST_STEP, spreadOf, tapsFor } from '../study/waves/march/march-step.ts';
import { repeated } from './timer.ts';
import { largestGap, type Trial, type TrialOptions } from './trial.ts';

/** A profile is one workgroup, so a real GPU needs many to fill it. */
const PROFILES = { software: 4, hardware: 512 };

/** `size` steps, each with a bend, on `size` heights a wavelength apart. The beam meets the surface half way. */
export function marchJob(size: number, count: number): [GivenPatch, MarchRequest] {
  const nx = size + 1;
  const heights = new Float64Array(nx * count).map(
    (_, n) => 3 * Math.sin(0.21 * n) + 0.3 * Math.sin(1.3 * n),
  );
  const start = new Float64Array(2 * size).map((_, n) => {
    const height = (n >> 1) + 0.5;
    return (
      Math.exp(-(((10 * height) / size - 3) ** 2)) * (n % 2 ? Math.sin : Math.cos)(-TAU * 0.075 * height)
    );
  });
  const request = {
    starts: Array.from({ length: count }, () => start),
    shear: 1 / LONGEST_STEP,
    stepsPerPiece: 1,
    taps: tapsFor(spreadOf(LONGEST_STEP, 1)),
    mirror: real(-1),
    screen: absorber(Math.floor(size / 3), 1),
    readings: [size],
  };
  return [givenPatch({ nx, ny: count, heights }), request];
}

/** A facet is one height in one step. */
export function marchTrial(gpu: GpuBackend, options: TrialOptions): Trial<MarchedColumns> {
  const size = Number(options.size);
  const count = gpu.info.software ? PROFILES.software : PROFILES.hardware;
  const [job, first] = [marchJob(size, count), marchJob(size, 1)];
  return {
    facets: count * size * size,
    work: repeated(() => gpu.run('march', ...job)),
    error: async (columns) => largestGap(columns[0][0], (await march(...first))[0][0]),
    onCpu: () => march(...first),
  };
}
