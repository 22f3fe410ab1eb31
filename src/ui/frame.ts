import type { Lab } from './lab.ts';
import type { State } from './state.ts';

export type Update = (changes: Partial<State>) => void;

/** What each part of the page is given when it is brought up to date. */
export interface Frame {
  state: State;
  lab: Lab;
  update: Update;
}

export interface Part {
  render(frame: Frame): void;
}
