import type { Child } from '../../charts/paper.ts';
import { html } from './dom.ts';

/** A button and the small panel that it opens. Escape, a click elsewhere or a click on an item closes it. */
export function menu(label: string, ...items: Child[]): { toggle: HTMLButtonElement; panel: HTMLElement } {
  const panel = html('div', { class: 'menu', popover: true }, ...items);
  const toggle = html('button', { type: 'button' }, label);
  toggle.popoverTargetElement = panel;
  panel.addEventListener(
    'click',
    ({ target }) => (target as Element).closest('button') && panel.hidePopover(),
  );
  panel.addEventListener('toggle', () => {
    const { right, bottom } = toggle.getBoundingClientRect();
    const fit = (wanted: number, room: number): string => `${Math.max(8, Math.min(wanted, room - 8))}px`;
    panel.style.left = fit(right - panel.offsetWidth, innerWidth - panel.offsetWidth);
    panel.style.top = fit(bottom + 6, innerHeight - panel.offsetHeight);
    panel.classList.toggle('placed', panel.matches(':popover-open'));
  });
  return { toggle, panel };
}
