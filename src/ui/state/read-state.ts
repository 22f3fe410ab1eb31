import { planSimulation } from '../../study/simulation/plan.ts';
import { DEFAULT_STATE, stateFrom, type State } from './state.ts';
import { receiverOptions } from './study-options.ts';

/** A whole state whose simulations can run, from a link or a tour file. Throws an InputError otherwise. */
export function readState(input: unknown): State {
  const state = stateFrom(input);
  for (const own of [...state.kept, state]) planSimulation(receiverOptions({ ...DEFAULT_STATE, ...own }));
  return state;
}
