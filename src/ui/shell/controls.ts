// The full controls, in lil-gui. Quantities are typed as on the command line, with their units.
import GUI, { type Controller } from 'lil-gui';
import { quote } from '../../base/diagnostics.ts';
import { brief } from '../../base/numbers.ts';
import {
  formatFrequency,
  formatLength,
  parseQuantity,
  UNIT_EXAMPLES,
  type Dimension,
} from '../../base/units.ts';
import { ENSEMBLE, GRID, SPECTRUM } from '../../parameters/groups/surface.ts';
import { ANGLES, NEAR_FIELD, WAVE } from '../../parameters/groups/wave.ts';
import type { Control } from '../../parameters/record.ts';
import { applies, HEIGHT_PARAMETERS, namesOf, RECORDS, type ParameterName } from '../../parameters/schema.ts';
import { controlled } from '../state/parameter-settings.ts';
import { DEFAULT_STATE, type State } from '../state/state.ts';
import { geometryOf } from '../state/study-options.ts';
import { showMessage } from '../widgets/messages.ts';
import type { Frame, Part, Update } from './frame.ts';

const FORMATS: Record<Dimension, (value: number) => string> = {
  length: (value) => formatLength(value, 4),
  frequency: (value) => formatFrequency(value, 4),
  angle: (value) => `${brief(value, 4)}°`,
  speed: (value) => `${brief(value, 9)} m/s`,
  number: (value) => brief(value, 4),
};

const FOLDERS: Record<string, ParameterName[]> = {
  Heights: HEIGHT_PARAMETERS,
  Spectrum: namesOf(SPECTRUM),
  'Wave and angles': namesOf({ ...WAVE, ...ANGLES }),
  'Near field': namesOf(NEAR_FIELD),
  'Grid and ensemble': namesOf({ ...GRID, ...ENSEMBLE }),
};

export class Controls implements Part {
  private readonly gui: GUI;
  private state = DEFAULT_STATE;

  constructor(
    container: HTMLElement,
    private readonly update: Update,
  ) {
    this.gui = new GUI({ container, title: 'All controls' });
    for (const [title, names] of Object.entries(FOLDERS)) {
      const folder = this.gui.addFolder(title);
      for (const name of controlled(names)) {
        const controller = this.bindControl(folder, name, RECORDS[name].control);
        // A shape would otherwise stay in the model's place.
        if (name === 'model') controller.onChange(() => update({ shape: null }));
      }
    }
    this.bind(this.gui.addFolder('Scene'), 'exaggeration', 1, 50, 1).name('Exaggerate heights (×)');
    this.refresh();
  }

  render({ state }: Frame): void {
    if (state === this.state) return;
    this.state = state;
    this.refresh();
  }

  private refresh(): void {
    for (const controller of this.gui.controllersRecursive()) {
      if (controller.property in RECORDS)
        controller.show(applies(controller.property as ParameterName, this.state));
      if (!controller.domElement.contains(document.activeElement)) controller.updateDisplay();
    }
  }

  private bindControl(folder: GUI, key: keyof State, control: Control): Controller {
    if ('typed' in control)
      return this.bindQuantity(folder, key, control.typed, control.whenEmpty).name(control.label);
    return this.bind(folder, key, ...('slider' in control ? control.slider : [control.options])).name(
      control.label,
    );
  }

  private add(folder: GUI, key: keyof State, property: PropertyDescriptor, ...range: unknown[]): Controller {
    return folder.add(Object.defineProperty({} as State, key, property), key, ...(range as [number]));
  }

  /** lil-gui reads a value back as soon as it sets it, which is before the next frame brings the new state. */
  private set(key: keyof State, value: unknown): void {
    if (this.update({ [key]: value })) this.state = { ...this.state, [key]: value };
  }

  private bind(folder: GUI, key: keyof State, ...range: unknown[]): Controller {
    const set = (value: unknown): void => this.set(key, value);
    return this.add(folder, key, { get: () => this.state[key], set }, ...range);
  }

  /** With `whenEmpty`, the field may be left empty, and that text says what it then means. */
  private bindQuantity(folder: GUI, key: keyof State, dimension: Dimension, whenEmpty?: string): Controller {
    // Half-typed text must not reach the state, so it waits here until the field is left.
    let typed: string | undefined;
    const format = (value: unknown): string =>
      Number.isInteger(value) && dimension === 'number' ? String(value) : FORMATS[dimension](value as number);
    const get = (): string => typed ?? (this.state[key] === null ? '' : format(this.state[key]));
    const controller = this.add(folder, key, { get, set: (text) => (typed = text) });
    controller.domElement.querySelector('input')!.placeholder = whenEmpty ?? '';
    return controller.onFinishChange((text: string) => {
      typed = undefined;
      const value =
        whenEmpty && !text.trim() ? null : parseQuantity(text, dimension, geometryOf(this.state).wavelength);
      if (value === undefined) showMessage(`${quote(text)} is not ${UNIT_EXAMPLES[dimension]}.`, 'problem');
      else this.set(key, value);
      controller.updateDisplay();
    });
  }
}
