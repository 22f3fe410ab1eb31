import { button, div, html, setText } from '../widgets/dom.ts';
import { captionNodes } from './caption.ts';
import type { Step } from './step.ts';

type Actions = Record<'previous' | 'next' | 'leave' | 'edit' | 'swap', () => void>;

/** What the audience sees of a tour: one step's words, and the buttons that move on. */
export class CaptionBar {
  readonly element: HTMLElement;
  private readonly count = html('span', { class: 'count' });
  private readonly title = html('h2');
  private readonly caption = html('p', { class: 'caption' });
  private readonly buttons: Record<keyof Actions, HTMLButtonElement>;
  private shown: Step | undefined;
  private atEnd = false;

  constructor(actions: Actions) {
    this.buttons = {
      previous: button('Previous', actions.previous, { title: '← or Page Up' }),
      // A clicker stops at the last step. Only this button goes on, out of the tour.
      next: button('Next', () => (this.atEnd ? actions.leave() : actions.next()), {
        class: 'primary',
        title: '→ or Page Down',
      }),
      swap: button('', actions.swap),
      edit: button('', actions.edit),
      leave: button('Leave', actions.leave, { title: 'Escape' }),
    };
    const { previous, next, swap, edit, leave } = this.buttons;
    const words = html('div', { class: 'words', 'aria-live': 'polite', 'aria-atomic': 'true' });
    words.append(html('div', {}, this.count, this.title), this.caption);
    const moves = div('moves', div('onward', previous, next), div('aside', swap, edit, leave));
    this.element = div('caption-bar strip', words, moves);
  }

  focus(): void {
    this.buttons.next.focus({ preventScroll: true });
  }

  show(steps: readonly Step[], index: number, { own, hasDraft }: { own: boolean; hasDraft: boolean }): void {
    const { previous, next, swap, edit } = this.buttons;
    const step = steps[index];
    this.atEnd = index === steps.length - 1;
    this.element.style.setProperty('--progress', `${(100 * (index + 1)) / steps.length}%`);
    setText(this.count, `${index + 1} of ${steps.length}`);
    setText(this.title, step.title);
    if (step !== this.shown) this.caption.replaceChildren(...captionNodes(step.caption));
    this.shown = step;

    if (index === 0 && document.activeElement === previous) this.focus();
    previous.disabled = index === 0;
    setText(next, this.atEnd ? 'Finish' : 'Next');
    setText(swap, own ? 'Built-in tour' : 'My tour');
    setText(edit, hasDraft ? 'Edit' : 'Make your own');
    swap.hidden = !hasDraft;
    edit.hidden = hasDraft && !own;
  }
}
