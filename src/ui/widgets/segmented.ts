import { html } from './dom.ts';

/** A row of radio buttons that look like one switch. */
export class Segmented<Value extends string> {
  readonly element: HTMLElement;

  constructor(label: string, options: Partial<Record<Value, string>>, onChoose?: (value: Value) => void) {
    const name = `choice-${Math.random()}`;
    const radios = Object.entries<string | undefined>(options).map(([value, text]) => {
      const radio = html('input', { type: 'radio', name, value, onchange: () => onChoose?.(value as Value) });
      return html('label', {}, radio, html('span', {}, text));
    });
    this.element = html('div', { class: 'segmented', role: 'radiogroup', 'aria-label': label }, ...radios);
  }

  get value(): Value {
    return this.element.querySelector<HTMLInputElement>(':checked')!.value as Value;
  }

  show(chosen: string): void {
    for (const radio of this.element.querySelectorAll('input')) radio.checked = radio.value === chosen;
  }
}
