import type { Store } from '../state/store.ts';
import type { Part } from './frame.ts';

/** The full controls are fetched when they are first opened, which keeps lil-gui out of the first load. */
export function lazyControls(root: HTMLElement, store: Store): Part {
  return {
    render(frame) {
      if (root.hidden) return;
      const { value: controls } = frame.theory.need<Part>({
        slot: 'controls',
        inputs: null,
        async *run() {
          const { Controls } = await import('./controls.ts');
          yield new Controls(root, store, frame.update);
        },
      });
      controls?.render(frame);
    },
  };
}
