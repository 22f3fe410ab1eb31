import type { Backend } from '../../backend/backend.ts';
import type { SimulateOptions } from '../../parameters/studies.ts';
import { CpuBackend } from '../../reference/cpu-backend.ts';
import { planSimulation } from './plan.ts';
import { simulate } from './simulate.ts';

export interface SelfCheck {
  /** The largest differences from the f64 reference: of a height in units of σ, of ρ, and of a share that is lit or seen. */
  heightError: number;
  rhoError: number;
  shadowError: number;
  passed: boolean;
}

const SMALL: SimulateOptions = {
  method: 'kirchhoff',
  size: 64,
  correlationLength: '2lambda',
  patches: 1,
  roughness: 2,
};

/** Between them these run each stage of a simulation, and each way that hardware transforms a row. */
const TRIALS: SimulateOptions[] = [
  { ...SMALL, hemisphere: true, shadowing: true },
  { ...SMALL, size: '1024x64', spectrum: 'power-law', receiverGrazing: 31 },
  { ...SMALL, size: '4096x1', spectrum: 'power-law' },
  { ...SMALL, correlationLength: '8lambda', sourceRange: '100lambda' },
];

/** A NaN marks a direction that is not covered, so it is a difference only on one side. */
function largestGap(own: number[], reference: number[]): number {
  const gaps = own.map((value, n) => (Object.is(value, reference[n]) ? 0 : Math.abs(value - reference[n])));
  return gaps.reduce((most, gap) => Math.max(most, gap), 0);
}

function joined(parts: ArrayLike<number>[]): number[] {
  return parts.flatMap((part) => Array.from(part));
}

async function outcomeOn(backend: Backend): Promise<Record<'heights' | 'rho' | 'lit', number[]>> {
  const [heights, rho, lit]: ArrayLike<number>[][] = [[], [], []];
  for (const options of TRIALS) {
    const plan = planSimulation(options);
    heights.push(await backend.run('samples', plan.patches, { field: 'height' }));
    const { report, arrays } = await simulate(backend, plan);
    const [{ mean, litFraction = 1, visibleFraction = 1 }] = report.rows;
    const sky = arrays?.();
    rho.push([mean.re!, mean.im!], sky?.meanRe.values ?? [], sky?.meanIm.values ?? []);
    lit.push([litFraction!, visibleFraction!]);
  }
  return { heights: joined(heights), rho: joined(rho), lit: joined(lit) };
}

/** Simulates a few small surfaces on `backend` and on the CPU reference. */
export async function selfCheck(backend: Backend): Promise<SelfCheck> {
  const [own, reference] = [await outcomeOn(backend), await outcomeOn(new CpuBackend())];
  const heightError = largestGap(own.heights, reference.heights);
  const rhoError = largestGap(own.rho, reference.rho);
  const shadowError = largestGap(own.lit, reference.lit);
  // A few facets that a ray just grazes may fall either way.
  return {
    heightError,
    rhoError,
    shadowError,
    passed: heightError < 1e-4 && rhoError < 1e-5 && shadowError < 1e-3,
  };
}
