// A field of Controls that reads its own text.
import type { Controller } from 'lil-gui';
import { Field, textInput } from '../widgets/field.ts';

/** Takes the place of lil-gui's own, which drops units, rounds to the slider's step, and acts on half-typed text. */
export function textField(
  controller: Controller,
  label: string,
  placeholder: string,
  onText: (text: string, shown: string) => boolean,
): Field {
  const replaced = controller.name(label).domElement.querySelector('input')!;
  const input = Object.assign(textInput(), { placeholder, ariaLabel: label });
  replaced.replaceWith(input);
  input.addEventListener('keydown', (event) => {
    if (event.key === 'Enter') input.blur();
    // The arrows still move a slider.
    else if (controller.domElement.querySelector('.lil-slider'))
      replaced.dispatchEvent(new KeyboardEvent('keydown', event));
  });
  return new Field(input, onText);
}
