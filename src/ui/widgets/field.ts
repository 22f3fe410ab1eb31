import { html } from './dom.ts';

export function textInput(): HTMLInputElement {
  return html('input', { type: 'text', autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' });
}

/** Shows one value of the state. What is typed counts only on Enter, or when the field is left. */
export class Field {
  private shown: string | undefined;

  constructor(
    readonly control: HTMLInputElement | HTMLSelectElement,
    onChange: (text: string, shown: string) => void,
  ) {
    control.addEventListener('change', () => {
      const { shown = '' } = this;
      onChange(control.value, shown);
      // Refused text gives way to the last good value. An accepted one arrives with the next frame.
      control.value = shown;
    });
  }

  /** Touches only what changed, so that half-typed text outlives a frame. */
  show(text: string): void {
    if (text !== this.shown) this.control.value = text;
    this.shown = text;
  }
}
