import type { Backend } from '../physics/backend.ts';
import { CpuBackend } from '../reference/cpu-backend.ts';
import { Receivers } from './receivers.ts';
import { receiversOf } from './run-simulation.ts';
import { planSimulation } from './simulation-plan.ts';

export interface SelfCheck {
  /** The largest differences from the f64 reference: of a height in units of σ, and of ρ. */
  heightError: number;
  rhoError: number;
  passed: boolean;
}

/** Makes and sums one small surface on `backend` and on the CPU reference. */
export async function selfCheck(backend: Backend): Promise<SelfCheck> {
  const plan = planSimulation({ size: 64, correlationLength: '2lambda', patches: 1 });
  const { view, surface, patches } = plan;
  const [own, reference] = await Promise.all(
    [backend, new CpuBackend()].map(async (one) => ({
      heights: [...(await one.readField(patches, 'height'))],
      rho: (
        await (await Receivers.create(one, view, surface.grid, patches, receiversOf(plan))).measure(patches)
      )[0].rho,
    })),
  );
  const heightError = Math.max(...own.heights.map((height, n) => Math.abs(height - reference.heights[n])));
  const rhoError = Math.max(
    ...own.rho.map(({ re, im }, n) => Math.hypot(re - reference.rho[n].re, im - reference.rho[n].im)),
  );
  return { heightError, rhoError, passed: heightError < 1e-4 && rhoError < 1e-5 };
}
