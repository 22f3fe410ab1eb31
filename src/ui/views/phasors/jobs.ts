// What the phasors view needs of the back end.
import { overlapped, splitIntoBatches } from '../../../backend/batches.ts';
import type { Complex } from '../../../base/numbers.ts';
import { phasorWalk } from '../../../study/figures/phasor-walk.ts';
import { Receivers } from '../../../study/methods/phase-sum.ts';
import { planSimulation } from '../../../study/simulation/plan.ts';
import { receiversOf } from '../../../study/simulation/run.ts';
import type { State } from '../../state/state.ts';
import { receiverOptions } from '../../state/study-options.ts';
import type { Job } from '../../work/lab.ts';
import { shownPatch } from '../../work/shown-patch.ts';

const MOST_DOTS = 512;

export function walkJob(state: State): Job<Complex[]> {
  const { view, surface, patch, receiver } = shownPatch(state);
  return {
    slot: 'walk',
    inputs: [view, surface.grid, patch, receiver],
    async *run(backend) {
      yield await phasorWalk(backend, view, surface.grid, patch, receiver);
    },
  };
}

export function cloudJob(state: State): Job<Complex[]> {
  const options = { ...receiverOptions(state), patches: Math.min(state.patches, MOST_DOTS) };
  return {
    slot: 'cloud',
    inputs: options,
    async *run(backend) {
      const plan = planSimulation(options);
      const receivers = await Receivers.create(
        backend,
        plan.view,
        plan.surface.grid,
        plan.patches,
        receiversOf(plan),
      );
      let cloud: Complex[] = [];
      for await (const results of overlapped(splitIntoBatches(backend, plan.patches, 1), (batch) =>
        receivers.measure(batch),
      )) {
        yield (cloud = [...cloud, ...results.map(({ rho }) => rho[0])]);
      }
    },
  };
}
