// Whether an adapter computes correctly. Between them, the simulations and the kernels' checks run every shader.
import type { Backend } from '../backend/backend.ts';
import type { GpuBackend } from '../gpu/gpu-backend.ts';
import type { SimulateOptions } from '../parameters/studies.ts';
import { CpuBackend } from '../reference/cpu-backend.ts';
import { planSimulation } from '../study/simulation/plan.ts';
import { simulate } from '../study/simulation/simulate.ts';
import { checkKernels, SMALL, type KernelCheck } from './kernel-checks.ts';
import { largestGap } from './trial.ts';

export interface SelfCheck {
  /** The largest differences from the f64 reference: of a height in units of σ, of ρ, and of a share that is lit or seen. */
  heightError: number;
  rhoError: number;
  shadowError: number;
  kernels: KernelCheck[];
  passed: boolean;
}

/** Between them these run each stage of a simulation, and each way that hardware transforms a row. */
const TRIALS: SimulateOptions[] = [
  { ...SMALL, hemisphere: true, shadowing: true },
  { ...SMALL, size: '1024x64', spectrum: 'power-law', receiverGrazing: 31 },
  { ...SMALL, size: '4096x1', spectrum: 'power-law' },
  { ...SMALL, correlationLength: '8lambda', sourceRange: '100lambda', beamwidth: 8 },
];

async function outcomeOn(backend: Backend): Promise<Record<'heights' | 'rho' | 'lit', number[]>> {
  const [heights, rho, lit]: number[][][] = [[], [], []];
  for (const options of TRIALS) {
    const plan = planSimulation(options);
    heights.push([...(await backend.run('samples', plan.patches, { field: 'height' }))]);
    const { report, arrays } = await simulate(backend, plan);
    const [{ mean, litFraction = 1, visibleFraction = 1 }] = report.rows;
    const sky = arrays?.();
    rho.push([mean.re!, mean.im!, ...(sky?.meanRe.values ?? []), ...(sky?.meanIm.values ?? [])]);
    lit.push([litFraction!, visibleFraction!]);
  }
  return { heights: heights.flat(), rho: rho.flat(), lit: lit.flat() };
}

/** A NaN is wrong too. */
export function isWrong({ error, tolerance }: KernelCheck): boolean {
  return !(error <= tolerance);
}

/** Simulates a few small surfaces as `gpu` is tuned to, and then checks the other kernels, all against the CPU reference. */
export async function selfCheck(gpu: GpuBackend): Promise<SelfCheck> {
  const [own, reference] = [await outcomeOn(gpu), await outcomeOn(new CpuBackend())];
  const kernels = await checkKernels(gpu);
  const heightError = largestGap(own.heights, reference.heights);
  const rhoError = largestGap(own.rho, reference.rho);
  const shadowError = largestGap(own.lit, reference.lit);
  // A few facets that a ray just grazes may fall either way.
  const passed = heightError < 1e-4 && rhoError < 1e-5 && shadowError < 1e-3 && !kernels.some(isWrong);
  return { heightError, rhoError, shadowError, kernels, passed };
}
