import { html } from './dom.ts';

/** A row of radio buttons that look like one switch. */
export class Segmented<Value extends string> {
  readonly element: HTMLElement;

  constructor(label: string, options: Partial<Record<Value, string>>, onChoose: (value: Value) => void) {
    const name = `choice-${Math.random()}`;
    const radios = Object.entries<string | undefined>(options).map(([value, text]) =>
      html(
        'label',
        {},
        html('input', { type: 'radio', name, value, onchange: () => onChoose(value as Value) }),
        html('span', {}, text),
      ),
    );
    this.element = html('div', { class: 'segmented', role: 'radiogroup', 'aria-label': label }, ...radios);
  }

  show(chosen: string): void {
    for (const radio of this.element.querySelectorAll('input')) radio.checked = radio.value === chosen;
  }
}
