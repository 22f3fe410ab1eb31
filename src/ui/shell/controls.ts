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
import { ILLUMINATIONS } from '../../physics/scattering/illumination.ts';
import { HEIGHT_MODELS } from '../../physics/surface/height-models.ts';
import { SPECTRA } from '../../physics/surface/spectrum.ts';
import { DEFAULT_STATE, type State } from '../state/state.ts';
import { geometryOf } from '../state/study-options.ts';
import { MODEL_NAMES } from '../widgets/labels.ts';
import { showMessage } from '../widgets/messages.ts';
import type { Frame, Part, Update } from './frame.ts';

const FORMATS: Record<Dimension, (value: number) => string> = {
  length: (value) => formatLength(value, 4),
  frequency: (value) => formatFrequency(value, 4),
  angle: (value) => `${brief(value, 4)}°`,
  speed: (value) => `${brief(value, 9)} m/s`,
  number: (value) => brief(value, 4),
};

export class Controls implements Part {
  private readonly gui: GUI;
  private state = DEFAULT_STATE;

  constructor(
    container: HTMLElement,
    private readonly update: Update,
  ) {
    this.gui = new GUI({ container, title: 'All controls' });
    const heights = this.gui.addFolder('Heights');
    const models = Object.fromEntries(HEIGHT_MODELS.map((model) => [MODEL_NAMES[model], model]));
    this.bind(heights, 'model', models)
      .name('Model')
      .onChange(() => update({ shape: null }));
    this.bindQuantity(heights, 'shape', 'number', 'the model’s').name('Shape ν');
    this.bindQuantity(heights, 'rmsHeight', 'length').name('Rms height σ');

    const spectrum = this.gui.addFolder('Spectrum');
    this.bind(spectrum, 'spectrum', SPECTRA).name('Spectrum');
    this.bind(spectrum, 'hurst', 0.05, 1, 0.05).name('Hurst exponent');
    this.bindQuantity(spectrum, 'correlationLength', 'length').name('Correlation length');
    this.bindQuantity(spectrum, 'baseLength', 'length', 'the same').name('Base length');
    this.bind(spectrum, 'anisotropy', 0.2, 8, 0.1).name('Anisotropy (×)');
    this.bind(spectrum, 'direction', -90, 90, 1).name('Its direction (°)');

    const wave = this.gui.addFolder('Wave and angles');
    this.bindQuantity(wave, 'frequency', 'frequency').name('Frequency');
    this.bindQuantity(wave, 'waveSpeed', 'speed').name('Wave speed');
    this.bind(wave, 'grazing', 0.5, 90, 0.5).name('Grazing angle (°)');
    this.bindQuantity(wave, 'receiverGrazing', 'angle', 'the source’s').name('Receiver’s angle');
    this.bind(wave, 'azimuth', -180, 180, 0.5).name('Its azimuth (°)');
    this.bind(wave, 'illumination', ILLUMINATIONS).name('Illumination');

    const near = this.gui.addFolder('Near field');
    this.bindQuantity(near, 'sourceRange', 'length', 'far field').name('Source range');
    this.bindQuantity(near, 'receiverRange', 'length', 'far field').name('Receiver range');
    this.bindQuantity(near, 'beamwidth', 'angle', 'no beam').name('Beam width');

    const grid = this.gui.addFolder('Grid and ensemble');
    this.bind(grid, 'size', [64, 128, 256, 512, 1024, 2048, 4096]).name('Samples a side');
    this.bindQuantity(grid, 'spacing', 'length').name('Spacing');
    this.bindQuantity(grid, 'seed', 'number').name('Seed');
    this.bindQuantity(grid, 'patches', 'number').name('Patches');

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
      if (controller.property === 'hurst') controller.show(this.state.spectrum === 'power-law');
      if (!controller.domElement.contains(document.activeElement)) controller.updateDisplay();
    }
  }

  private add(folder: GUI, key: keyof State, property: PropertyDescriptor, ...range: unknown[]): Controller {
    return folder.add(Object.defineProperty({} as State, key, property), key, ...(range as [number]));
  }

  /** lil-gui reads a value back as soon as it sets it, which is before the next frame brings the new state. */
  private set(key: keyof State, value: unknown): void {
    if (this.update({ [key]: value })) this.state = { ...this.state, [key]: value };
  }

  private bind(folder: GUI, key: keyof State, ...range: unknown[]): Controller {
    return this.add(
      folder,
      key,
      { get: () => this.state[key], set: (value) => this.set(key, value) },
      ...range,
    );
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
