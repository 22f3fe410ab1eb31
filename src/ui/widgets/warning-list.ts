import type { Remedy, Warning } from '../../base/diagnostics.ts';
import { remedyText } from './control-names.ts';
import { button, focusKeeper, html } from './dom.ts';

/** Gives what applies a remedy, or nothing if the page cannot take it. */
export type Offer = (remedy: Remedy) => (() => void) | undefined;

/** A list that hides itself while it is empty. Each remedy that is offered has a button. */
export class WarningList {
  private shown = '';
  /** Buttons outlive a frame, so that they keep the focus. They act on the latest. */
  private actions: (() => void)[][] = [];

  constructor(readonly element: HTMLElement) {}

  show(warnings: Warning[], offer?: Offer): void {
    const offers = warnings.map(({ remedies }) =>
      remedies.flatMap((remedy) => {
        const apply = offer?.(remedy);
        return apply ? { label: remedyText(remedy), apply } : [];
      }),
    );
    this.actions = offers.map((own) => own.map(({ apply }) => apply));
    const signature = JSON.stringify([warnings.map(({ code, message }) => [code, message]), offers]);
    if (signature === this.shown) return;
    this.shown = signature;
    const refocus = focusKeeper(this.element);
    this.element.hidden = warnings.length === 0;
    this.element.replaceChildren(
      ...warnings.map(({ code, message }, n) =>
        html(
          'li',
          { 'data-code': code },
          html('span', {}, message),
          ...offers[n].flatMap(({ label }, m) => [
            ' ',
            button(label, () => this.actions[n][m](), { class: 'remedy' }),
          ]),
        ),
      ),
    );
    refocus();
  }
}
