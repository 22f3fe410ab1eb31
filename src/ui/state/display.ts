// The theme and the type size belong to the viewer. The browser keeps them, and no link sets them.
import { picked } from '../../base/objects.ts';
import type { State } from './state.ts';
import type { Store } from './store.ts';

const KEY = 'roughcast-display';
const SETTINGS = ['theme', 'largeType'] as const;

export function displayOf(state: State): Partial<State> {
  return picked(state, SETTINGS);
}

export function isDisplay(key: string): boolean {
  return SETTINGS.some((own) => own === key);
}

export function keepDisplay(store: Store): void {
  const tryTo = (use: () => void): void => {
    try {
      use();
    } catch {
      // Without storage, the choice lasts for this visit.
    }
  };
  tryTo(() => store.update(displayOf({ ...store.state, ...JSON.parse(localStorage.getItem(KEY)!) })));
  store.subscribe((changed) => {
    if (changed.some(isDisplay))
      tryTo(() => localStorage.setItem(KEY, JSON.stringify(displayOf(store.state))));
  });
}
