// The Tour button. All the rest, Temml included, loads when a tour first starts.
import type { Update } from '../shell/frame.ts';
import type { Store } from '../state/store.ts';
import { button } from '../widgets/dom.ts';
import { showError } from '../widgets/messages.ts';
import type { Guide } from './guide.ts';
import { listenForKeys } from './keys.ts';

/** Reads the store, not frames, so that quick key presses all count on a slow device. */
export function tourButton(root: HTMLElement, store: Store, update: Update): HTMLButtonElement {
  let guide: Guide | undefined;
  const withGuide = (use: (guide: Guide) => void): void => {
    if (guide) return use(guide);
    import('./guide.ts').then(
      ({ Guide }) => use((guide ??= new Guide(root, toggle, store, update))),
      (error: unknown) => showError(error, 'The tour could not be loaded.'),
    );
  };
  const toggle = button('Tour', () => withGuide((loaded) => loaded.toggle()), {
    class: 'primary',
    'aria-pressed': 'false',
  });
  const follow = (): void => {
    if (guide || store.state.step !== null) withGuide((loaded) => loaded.show());
  };
  listenForKeys(
    // Someone who is writing a caption means no key for the tour, not even Escape.
    () => !root.hidden && !root.querySelector(':is(input, textarea):focus'),
    (key) => guide?.[key](),
  );
  store.subscribe((changed) => changed.includes('step') && follow());
  follow();
  return toggle;
}
