import { isBehindDialog } from '../widgets/dom.ts';

export type TourKey = 'previous' | 'next' | 'leave';

const TEXT_FIELD = 'textarea, input:not([type=range], [type=radio], [type=checkbox])';

/**
 * Listens for the tour's keys while `isOn`. A clicker's PageUp and PageDown are taken before any control
 * sees them. So are the arrows, unless the keyboard was used to reach a control that has a use for them.
 */
export function listenForKeys(isOn: () => boolean, act: (key: TourKey) => void): void {
  let byPointer = false;
  addEventListener('pointerdown', () => (byPointer = true), { capture: true });
  addEventListener('keydown', ({ key }) => (byPointer &&= key !== 'Tab'), { capture: true });
  const listen = (keys: Record<string, TourKey>, except: string, capture: boolean, when = isOn): void => {
    const listener = (event: KeyboardEvent): void => {
      const key = keys[event.key];
      const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
      const isTaken = event.defaultPrevented || isBehindDialog() || document.querySelector(except);
      if (!key || modified || isTaken || !when()) return;
      event.preventDefault();
      event.stopPropagation();
      act(key);
    };
    addEventListener('keydown', listener, { capture });
  };
  listen({ PageUp: 'previous', PageDown: 'next' }, `:is(${TEXT_FIELD}):focus`, true);
  const arrows = { ArrowLeft: 'previous', ArrowRight: 'next' } as const;
  listen(arrows, `:is(${TEXT_FIELD}):focus`, true, () => byPointer && isOn());
  listen(arrows, ':is(input, select, textarea):focus', false);
  // Whatever lies open over the page closes first.
  listen({ Escape: 'leave' }, ':popover-open, [aria-controls][aria-expanded=true]', true);
}
