// The simulations that more than one part of the page shares.
import { powerSplit, type PowerSplit } from '../physics/ensemble.ts';
import { runSimulation } from '../study/run-simulation.ts';
import { planSimulation, type PlannedRow, type SimulateOptions } from '../study/simulate.ts';
import type { Job } from './lab.ts';
import type { State } from './state.ts';
import { mirrorOptions } from './study-options.ts';

export interface Ensemble {
  patches: number;
  rows: (PlannedRow & PowerSplit)[];
}

export function ensembleJob(slot: string, options: SimulateOptions): Job<Ensemble> {
  return {
    slot,
    inputs: options,
    async *run(backend) {
      const plan = planSimulation(options);
      for await (const { sums } of runSimulation(backend, plan)) {
        yield {
          patches: sums.patches,
          rows: plan.rows.map((row, n) => ({ ...row, ...powerSplit(sums.rows[n]) })),
        };
      }
    },
  };
}

export function mirrorJob(state: State): Job<Ensemble> {
  return { ...ensembleJob('mirror', mirrorOptions(state)), urgent: true };
}
