// The full controls, in lil-gui. Quantities are typed as on the command line, with their units.
import GUI, { type Controller } from 'lil-gui';
import { MATERIAL_NAMES } from '../../charts/labels.ts';
import { ENSEMBLE, GRID, SPECTRUM } from '../../parameters/groups/surface.ts';
import { ANGLES, NEAR_FIELD, WAVE } from '../../parameters/groups/wave.ts';
import type { Control } from '../../parameters/record.ts';
import { HEIGHT_PARAMETERS, namesOf, RECORDS, type ParameterName } from '../../parameters/schema.ts';
import { CHANNELS } from '../../physics/material/boundary.ts';
import { controlled } from '../state/parameter-settings.ts';
import { isInPlay } from '../state/sea.ts';
import type { State } from '../state/state.ts';
import type { Store } from '../state/store.ts';
import { geometryOf, materialOptions } from '../state/study-options.ts';
import { FORMATS, readTyped } from '../state/typed.ts';
import type { Part, Update } from './frame.ts';
import { addSeaFields } from './sea-fields.ts';
import { textField } from './text-field.ts';

const FOLDERS: Record<string, ParameterName[]> = {
  Heights: HEIGHT_PARAMETERS,
  Spectrum: namesOf(SPECTRUM),
  'Wave and angles': namesOf({ ...WAVE, ...ANGLES }),
  'Material and method': ['method'],
  'Near field': namesOf(NEAR_FIELD),
  'Grid and ensemble': namesOf({ ...GRID, ...ENSEMBLE }),
};

const EXAGGERATION: Control = { label: 'Exaggerate heights (×)', typed: 'number', slider: [1, 50, 1] };

const CONDUCTIVITY: Control = { label: 'Conductivity (S/m)', typed: 'number', whenEmpty: 'no loss' };

const BY_PERMITTIVITY = 'By its permittivity';
const MATERIAL_CHOICES = {
  None: '',
  ...Object.fromEntries(Object.entries(MATERIAL_NAMES).map(([value, name]) => [name, value])),
  [BY_PERMITTIVITY]: BY_PERMITTIVITY,
};
/** A moist soil's, to start from. */
const FIRST_PERMITTIVITY: [number, number] = [15, 3];

export class Controls implements Part {
  private readonly gui: GUI;
  private readonly showFields: (() => void)[] = [];
  private shown: State | undefined;

  /** It reads the store, since lil-gui reads a value back as soon as it sets it, before the next frame. */
  constructor(
    container: HTMLElement,
    private readonly store: Store,
    private readonly update: Update,
  ) {
    this.gui = new GUI({ container, title: 'All controls' });
    for (const [title, names] of Object.entries(FOLDERS)) {
      const folder = this.gui.addFolder(title);
      if (names.includes('method')) this.addMaterial(folder);
      for (const name of controlled(names)) this.add(folder, name, RECORDS[name].control);
      if (title === 'Spectrum') this.showFields.push(addSeaFields(folder, store, update));
    }
    this.add(this.gui.addFolder('Scene'), 'exaggeration', EXAGGERATION);
    // A field must show its unit before anything is typed in it.
    this.render();
  }

  render(): void {
    if (this.store.state === this.shown) return;
    this.shown = this.store.state;
    for (const controller of this.gui.controllersRecursive()) {
      if (controller.property === 'channel') controller.show('polarization' in materialOptions(this.shown));
      else if (controller.property === 'conductivity') controller.show(this.shown.permittivity?.[1] === 0);
      else if (controller.property in RECORDS)
        controller.show(isInPlay(controller.property as ParameterName, this.shown));
      controller.updateDisplay();
    }
    for (const show of this.showFields) show();
  }

  private addMaterial(folder: GUI): void {
    const holder = Object.defineProperty({ material: '', permittivity: '' }, 'material', {
      get: () => (this.store.state.permittivity ? BY_PERMITTIVITY : (this.store.state.material ?? '')),
      set: (value) => {
        this.update(
          value === BY_PERMITTIVITY
            ? { material: null, permittivity: FIRST_PERMITTIVITY }
            : { material: value || null, permittivity: null },
        );
      },
    });
    folder.add(holder, 'material', MATERIAL_CHOICES).name('Material');
    const field = textField(folder.add(holder, 'permittivity'), 'Permittivity', '15 + 3i', (text) =>
      this.update(() =>
        text.trim()
          ? { material: null, permittivity: RECORDS.permittivity.read(text, { flag: '“Permittivity”' }) }
          : { permittivity: null },
      ),
    );
    this.showFields.push(() => field.show(this.store.state.permittivity?.join(', ') ?? ''));
    this.add(folder, 'conductivity', CONDUCTIVITY);
    this.add(folder, 'channel', { label: 'Channel', options: CHANNELS });
  }

  private add(folder: GUI, key: keyof State, control: Control): void {
    // A shape stands in the model's place, until a model is chosen.
    const get = (): unknown => {
      const { state } = this.store;
      return key === 'model' && state.shape !== null ? 'By its shape ν' : (state[key] ?? '');
    };
    const set = (value: unknown): boolean =>
      this.update({ [key]: value, ...(key === 'model' && { shape: null }) });
    const holder = Object.defineProperty({} as State, key, { get, set });
    const range: readonly unknown[] =
      'options' in control ? [control.options] : ('typed' in control && control.slider) || [];
    const controller = folder.add(holder, key, ...(range as [number])).name(control.label);
    if ('shown' in control) controller.disable();
    if ('typed' in control) this.replaceField(controller, key, control);
  }

  private replaceField(
    controller: Controller,
    key: keyof State,
    { label, typed, whenEmpty = '' }: Extract<Control, { typed: unknown }>,
  ): void {
    const field = textField(controller, label, whenEmpty, (text, shown) =>
      this.update((state) => {
        const context = { flag: `“${label}”`, wavelength: geometryOf(state).wavelength };
        return { [key]: whenEmpty && !text.trim() ? null : readTyped(text, shown, typed, context) };
      }),
    );
    this.showFields.push(() => {
      const value = this.store.state[key] as number | null;
      field.show(value === null ? '' : FORMATS[typed](value));
    });
  }
}
