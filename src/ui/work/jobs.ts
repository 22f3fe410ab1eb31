// The simulations that more than one part of the page shares.
import type { SimulateOptions } from '../../parameters/studies.ts';
import { powerSplit, type PowerSplit } from '../../physics/scattering/ensemble.ts';
import type { PlannedRow } from '../../study/methods/prediction.ts';
import { flatMirrorPower } from '../../study/setup/observations.ts';
import { planSimulation } from '../../study/simulation/plan.ts';
import { runSimulation } from '../../study/simulation/run.ts';
import type { State } from '../state/state.ts';
import { isAtMirror, mirrorOptions, receiverOptions } from '../state/study-options.ts';
import type { Job } from './lab.ts';

/** The scenes that can stand side by side, one for each of `modelStates`. */
export const PANES = ['main', 'second'];

export interface Ensemble {
  patches: number;
  rows: (PlannedRow & PowerSplit)[];
  /** A flat patch's power where that is not 1: in the near field's first direction, or with a material. */
  flat?: number;
}

export function ensembleJob(slot: string, options: SimulateOptions): Job<Ensemble> {
  return {
    slot,
    inputs: options,
    async *run(backend) {
      const plan = planSimulation(options);
      const [first] = plan.rows;
      const ofMaterial = first.boundary.kind === 'electromagnetic' ? flatMirrorPower(first) : undefined;
      for await (const { sums } of runSimulation(backend, plan)) {
        yield {
          patches: sums.patches,
          flat: sums.flat ? sums.flat[0] ** 2 : ofMaterial,
          rows: plan.rows.map((row, n) => ({ ...row, ...powerSplit(sums.rows[n]) })),
        };
      }
    },
  };
}

export function mirrorJob(state: State, pane: string = 'main'): Job<Ensemble> {
  return { ...ensembleJob(`${pane} mirror`, mirrorOptions(state)), urgent: true };
}

export function receiverJob(state: State, pane: string = 'main'): Job<Ensemble> {
  if (isAtMirror(state)) return mirrorJob(state, pane);
  return { ...ensembleJob(`${pane} receiver`, receiverOptions(state)), urgent: true };
}
