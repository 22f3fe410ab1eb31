import type { Attributes } from '../../charts/paper.ts';
import { html } from './dom.ts';

export type FormControl = HTMLInputElement | HTMLSelectElement;

export function textInput(attributes: Attributes = {}): HTMLInputElement {
  const plain = { autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' };
  return html('input', { type: 'text', ...plain, ...attributes });
}

export function labelled(name: string, control: HTMLElement): HTMLLabelElement {
  return html('label', {}, html('span', {}, name), control);
}

/** Shows one value of the state. What is typed counts only on Enter, or when the field is left. */
export class Field {
  private shown: string | undefined;

  constructor(
    readonly control: FormControl,
    onChange: (text: string, shown: string) => void,
  ) {
    control.addEventListener('change', () => {
      const { shown = '' } = this;
      onChange(control.value, shown);
      // Refused text gives way to the last good value. An accepted one arrives with the next frame.
      control.value = shown;
    });
  }

  /** Half-typed text outlives a frame, even one that brings the value typed before it. */
  show(text: string): void {
    const { control, shown = control.value } = this;
    const isTyping = control.matches('input:focus') && control.value !== shown;
    if (!isTyping && control.value !== text) control.value = text;
    this.shown = text;
  }
}
