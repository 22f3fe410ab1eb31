// The full controls, in lil-gui. Quantities are typed as on the command line, with their units.
import GUI, { type Controller } from 'lil-gui';
import { HEIGHT_MODELS } from '../physics/height-models.ts';
import { formatFrequency, formatLength, parseQuantity, UNIT_EXAMPLES } from '../physics/units.ts';
import type { Frame, Part, Update } from './frame.ts';
import { MODEL_NAMES } from './labels.ts';
import { showMessage } from './messages.ts';
import { DEFAULT_STATE, type State } from './state.ts';
import { geometryOf } from './study-options.ts';

const FORMATS = { length: formatLength, frequency: formatFrequency };

export class Controls implements Part {
  private readonly gui: GUI;
  private state = DEFAULT_STATE;

  constructor(
    container: HTMLElement,
    private readonly update: Update,
  ) {
    this.gui = new GUI({ container, title: 'All controls' });
    const surface = this.gui.addFolder('Surface');
    this.bind(
      surface,
      'model',
      Object.fromEntries(HEIGHT_MODELS.map((model) => [MODEL_NAMES[model], model])),
    ).name('Model');
    this.bindQuantity(surface, 'rmsHeight', 'length').name('Rms height σ');
    this.bindQuantity(surface, 'correlationLength', 'length').name('Correlation length');

    const wave = this.gui.addFolder('Wave and angles');
    this.bindQuantity(wave, 'frequency', 'frequency').name('Frequency');
    this.bind(wave, 'grazing', 0.5, 90, 0.5).name('Grazing angle (°)');

    const grid = this.gui.addFolder('Grid');
    this.bind(grid, 'size', [64, 128, 256, 512, 1024, 2048, 4096]).name('Samples a side');
    this.bindQuantity(grid, 'spacing', 'length').name('Spacing');
    this.bind(grid, 'seed').min(0).step(1).name('Seed');
    this.bind(grid, 'patches').min(2).step(1).name('Patches');

    this.bind(this.gui.addFolder('Scene'), 'exaggeration', 1, 50, 1).name('Exaggerate heights (×)');
  }

  render({ state }: Frame): void {
    if (state === this.state) return;
    this.state = state;
    for (const controller of this.gui.controllersRecursive()) {
      if (!controller.domElement.contains(document.activeElement)) controller.updateDisplay();
    }
  }

  private bind(
    folder: GUI,
    key: keyof State,
    ...range: [options?: number | object, max?: number, step?: number]
  ): Controller {
    const property = { get: () => this.state[key], set: (value: unknown) => this.update({ [key]: value }) };
    return folder.add(
      Object.defineProperty({ value: undefined }, 'value', property),
      'value',
      ...(range as [number]),
    );
  }

  private bindQuantity(folder: GUI, key: keyof State, dimension: keyof typeof FORMATS): Controller {
    // Half-typed text must not reach the state, so it waits here until the field is left.
    let typed = '';
    const property = {
      get: () => FORMATS[dimension](this.state[key] as number, 4),
      set: (text: string) => (typed = text),
    };
    const controller = folder.add(Object.defineProperty({ value: '' }, 'value', property), 'value');
    const input = controller.domElement.querySelector('input')!;
    input.addEventListener('input', () => (input.value = typed));
    return controller.onFinishChange(() => {
      const value = parseQuantity(typed, dimension, geometryOf(this.state).wavelength);
      if (value === undefined) showMessage(`That is not ${UNIT_EXAMPLES[dimension]}.`, 'problem');
      else this.update({ [key]: value });
      controller.updateDisplay();
    });
  }
}
