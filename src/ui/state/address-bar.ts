// Keeps the URL and the state in step, with one history entry for each gesture, so that Back undoes it.
import { messageOf } from '../../base/diagnostics.ts';
import { namesOf, RECORDS } from '../../parameters/schema.ts';
import { showMessage } from '../widgets/messages.ts';
import { readLink, writeLink } from './link.ts';
import { controlled } from './parameter-settings.ts';
import type { State } from './state.ts';
import type { Store } from './store.ts';

/** Changes to the same settings with gaps shorter than this are one gesture, as is a whole drag. */
const GESTURE_MS = 500;
/** Settings that move by small steps. Each change to any other is a gesture of its own. */
const CONTINUOUS: readonly (keyof State)[] = [
  ...controlled(namesOf(RECORDS)).filter((name) => 'slider' in RECORDS[name].control),
  ...(['rmsHeight', 'receiverGrazing', 'exaggeration', 'camera', 'point'] as const),
];

/** Whether Back stays within this page. */
export function canUndo(): boolean {
  return history.state?.undoable === true;
}

export class AddressBar {
  private gesture: { keys: (keyof State)[]; url: string; timer: number } | undefined;
  private restoring = false;
  private dragging = false;

  constructor(private readonly store: Store) {}

  /** Takes the state from the URL, and from then on keeps the two in step. */
  follow(): void {
    this.restore();
    addEventListener('popstate', () => this.restore());
    addEventListener('pagehide', () => this.endGesture());
    for (const type of ['pointerdown', 'pointerup', 'pointercancel']) {
      addEventListener(type, () => this.setDragging(type === 'pointerdown'), { capture: true });
    }
    this.store.subscribe((changed) => this.record(changed));
  }

  private restore(): void {
    clearTimeout(this.gesture?.timer);
    this.gesture = undefined;
    this.restoring = true;
    try {
      this.store.update(readLink(location.hash));
    } catch (error) {
      showMessage(`That link is damaged, so nothing was changed. ${messageOf(error)}`, 'problem');
      history.replaceState(history.state, '', writeLink(this.store.state));
    }
    this.restoring = false;
  }

  private record(changed: (keyof State)[]): void {
    const { state } = this.store;
    if (this.restoring || (state.playing && changed.join() === 'time')) return;
    const url = writeLink(state);
    const previous = this.gesture?.keys ?? [];
    clearTimeout(this.gesture?.timer);
    if (!changed.every((key) => CONTINUOUS.includes(key)) || !changed.some((key) => previous.includes(key))) {
      this.endGesture();
      history.pushState({ undoable: true }, '', url);
    }
    // Browsers limit how often the URL may change, so a drag writes it once more, at its end.
    this.gesture = {
      keys: changed,
      url,
      timer: window.setTimeout(() => this.dragging || this.endGesture(), GESTURE_MS),
    };
  }

  private setDragging(dragging: boolean): void {
    this.dragging = dragging;
    this.endGesture();
  }

  private endGesture(): void {
    if (this.gesture) history.replaceState(history.state, '', this.gesture.url);
    this.gesture = undefined;
  }
}
