import type { Remedy, Warning } from '../../base/diagnostics.ts';
import type { Attributes } from '../../charts/paper.ts';
import { remedyText } from './control-names.ts';
import { button, html, rebuilder } from './dom.ts';

/** Gives what applies a remedy, or nothing if the page cannot take it. */
export type Offer = (remedy: Remedy) => (() => void) | undefined;

/** A list that hides itself while it is empty. Each remedy that is offered has a button. */
export class WarningList {
  readonly element: HTMLElement;
  private readonly rebuild: ReturnType<typeof rebuilder>;
  /** Buttons outlive a frame, so that they keep the focus. They act on the latest. */
  private actions: (() => void)[][] = [];

  constructor(attributes: Attributes) {
    this.element = html('ul', { hidden: true, ...attributes });
    this.rebuild = rebuilder(this.element);
  }

  show(warnings: Warning[], offer?: Offer): void {
    const offers = warnings.map(({ remedies }) =>
      remedies.flatMap((remedy) => {
        const apply = offer?.(remedy);
        return apply ? { label: remedyText(remedy), apply } : [];
      }),
    );
    this.actions = offers.map((own) => own.map(({ apply }) => apply));
    this.element.hidden = warnings.length === 0;
    const buttonOf = (n: number, m: number): Node =>
      button(offers[n][m].label, () => this.actions[n][m](), { class: 'remedy' });
    this.rebuild([warnings.map(({ code, message }) => [code, message]), offers], () =>
      warnings.map(({ code, message }, n) =>
        html(
          'li',
          { 'data-code': code },
          html('span', {}, message),
          ...offers[n].flatMap((_, m) => [' ', buttonOf(n, m)]),
        ),
      ),
    );
  }
}
