import { planSimulation } from '../study/simulate.ts';
import type { State } from './state.ts';
import { receiverOptions } from './study-options.ts';

/** Holds the state, and lets through only changes that the studies accept. */
export class Store {
  private readonly listeners: (() => void)[] = [];

  constructor(public state: State) {}

  /** Throws an InputError, and changes nothing, if the new state is not valid. */
  update(changes: Partial<State>): void {
    const next = { ...this.state, ...changes };
    planSimulation(receiverOptions(next));
    this.state = next;
    for (const listener of this.listeners) listener();
  }

  subscribe(listener: () => void): void {
    this.listeners.push(listener);
  }
}
