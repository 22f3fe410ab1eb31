import type { State } from '../state/state.ts';

export interface Step {
  title: string;
  /** Plain text, with TeX between dollar signs. */
  caption: string;
  state: Partial<State>;
}

export const TOUR_LIMITS = { steps: 100, title: 80, caption: 600, bytes: 1e6 } as const;

/** `state.step` numbers the presenter's own steps from here. Each keeps its number when it is moved. */
export const FIRST_OWN_STEP = 100;

export function isOwnStep(step: number | null): boolean {
  return step !== null && step >= FIRST_OWN_STEP;
}

/** What a step holds of a state. The theme and the type size belong to the viewer. */
export function stepState({ theme: _theme, largeType: _type, step: _step, ...shown }: State): Partial<State> {
  return shown;
}
