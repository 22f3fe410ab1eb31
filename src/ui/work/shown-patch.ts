import type { GeneratedPatches } from '../../backend/patches.ts';
import type { Complex } from '../../base/numbers.ts';
import { Receivers, type Receiver } from '../../study/methods/phase-sum.ts';
import type { ViewSetup } from '../../study/setup/stations.ts';
import type { SurfaceSetup } from '../../study/setup/surface.ts';
import { planSimulation } from '../../study/simulation/plan.ts';
import type { State } from '../state/state.ts';
import { geometryOf, receiverOptions } from '../state/study-options.ts';
import type { Job } from './lab.ts';

export interface ShownPatch {
  view: ViewSetup;
  surface: SurfaceSetup;
  patch: GeneratedPatches;
  receiver: Receiver;
}

/** The surface in the scene: the ensemble's first patch, moved on to the state's time. */
export function shownPatch(state: State): ShownPatch {
  const { view, surface, patches } = planSimulation({
    ...receiverOptions(state),
    patches: 1,
    time: state.time,
  });
  return {
    view,
    surface,
    patch: patches,
    receiver: { geometry: geometryOf(state), heightUnit: state.rmsHeight },
  };
}

/** ρ of that one patch, at the receiver. */
export function shownFieldJob(state: State): Job<Complex> {
  const { view, surface, patch, receiver } = shownPatch(state);
  return {
    slot: 'shown field',
    inputs: [view, surface.grid, patch, receiver],
    async *run(backend) {
      const receivers = await Receivers.create(backend, view, surface.grid, patch, [receiver]);
      yield (await receivers.measure(patch))[0].rho[0];
    },
  };
}
