import type { GeneratedPatches } from '../physics/backend.ts';
import type { Complex } from '../physics/numbers.ts';
import { Receivers, type Receiver } from '../study/receivers.ts';
import { planSimulation } from '../study/simulation-plan.ts';
import type { SurfaceSetup } from '../study/surface-setup.ts';
import type { ViewSetup } from '../study/view-setup.ts';
import type { Job } from './lab.ts';
import type { State } from './state.ts';
import { geometryOf, receiverOptions } from './study-options.ts';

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
