import type { Complex } from '../../base/numbers.ts';
import type { SimulateOptions } from '../../parameters/studies.ts';
import type { Probe } from '../../study/setup/observations.ts';
import { planSimulation, type SimulationPlan } from '../../study/simulation/plan.ts';
import { prepareRhos } from '../../study/simulation/run.ts';
import type { State } from '../state/state.ts';
import { receiverOptions } from '../state/study-options.ts';
import type { Job } from './lab.ts';

export interface ShownPatch extends SimulationPlan {
  receiver: Probe;
}

/** The surface in the scene: the ensemble's first patch, moved on to the state's time. */
export function shownOptions(state: State): SimulateOptions {
  return { ...receiverOptions(state), patches: 1, time: state.time };
}

export function shownPatch(state: State): ShownPatch {
  const plan = planSimulation(shownOptions(state));
  return { ...plan, receiver: plan.rows[0] };
}

/** ρ of that one patch, at the receiver. */
export function shownRhoJob(state: State, pane: string = 'main'): Job<Complex> {
  const shown = shownPatch(state);
  return {
    slot: `${pane} ρ`,
    inputs: shown.parameters,
    async run(backend) {
      const measure = await prepareRhos(backend, shown);
      return (await measure(shown.patches))[0][0];
    },
  };
}
