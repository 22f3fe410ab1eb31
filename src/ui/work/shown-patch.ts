import type { Complex } from '../../base/numbers.ts';
import type { SimulateOptions } from '../../parameters/studies.ts';
import type { Receiver } from '../../study/methods/method.ts';
import { planSimulation, type SimulationPlan } from '../../study/simulation/plan.ts';
import { prepareMeasure } from '../../study/simulation/run.ts';
import type { State } from '../state/state.ts';
import { geometryOf, receiverOptions } from '../state/study-options.ts';
import type { Job } from './lab.ts';

export interface ShownPatch extends SimulationPlan {
  receiver: Receiver;
}

/** The surface in the scene: the ensemble's first patch, moved on to the state's time. */
export function shownOptions(state: State): SimulateOptions {
  return { ...receiverOptions(state), patches: 1, time: state.time };
}

export function shownPatch(state: State): ShownPatch {
  const plan = planSimulation(shownOptions(state));
  return { ...plan, receiver: { geometry: geometryOf(state), heightUnit: state.rmsHeight } };
}

/** ρ of that one patch, at the receiver. */
export function shownRhoJob(state: State, pane: string = 'main'): Job<Complex> {
  const shown = shownPatch(state);
  return {
    slot: `${pane} ρ`,
    inputs: shown.parameters,
    async *run(backend) {
      const measure = await prepareMeasure(backend, shown, [shown.receiver]);
      yield (await measure(shown.patches))[0].rho[0];
    },
  };
}
