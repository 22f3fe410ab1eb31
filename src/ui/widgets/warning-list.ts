import type { Warning } from '../../base/diagnostics.ts';
import { html } from './dom.ts';
import { inPageWords } from './page-words.ts';

/** A list that hides itself while it is empty. */
export class WarningList {
  private shown = '';

  constructor(readonly element: HTMLElement) {}

  show(warnings: Warning[]): void {
    const signature = JSON.stringify(warnings);
    if (signature === this.shown) return;
    this.shown = signature;
    this.element.hidden = warnings.length === 0;
    this.element.replaceChildren(
      ...warnings.map(({ code, message }) => html('li', { 'data-code': code }, inPageWords(message))),
    );
  }
}
