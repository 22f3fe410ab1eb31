import { readState } from './read-state.ts';
import type { State } from './state.ts';

type Listener = (changed: (keyof State)[]) => void;

/** Holds the state, and lets through only what a link could bring back. */
export class Store {
  private readonly listeners = new Set<Listener>();

  /** `fit` gives the nearest state that this device can show. */
  constructor(
    public state: State,
    private readonly fit: (state: State) => State,
  ) {}

  /** Throws an InputError, and changes nothing, if the new state is not valid. */
  update(changes: Partial<State>): void {
    const next = this.fit(readState({ ...this.state, ...changes }));
    const keys = Object.keys(changes) as (keyof State)[];
    const changed = keys.filter((key) => JSON.stringify(next[key]) !== JSON.stringify(this.state[key]));
    if (changed.length === 0) return;
    this.state = { ...this.state, ...Object.fromEntries(changed.map((key) => [key, next[key]])) };
    for (const listener of this.listeners) listener(changed);
  }

  subscribe(listener: Listener, until?: AbortSignal): void {
    this.listeners.add(listener);
    until?.addEventListener('abort', () => this.listeners.delete(listener));
  }
}
