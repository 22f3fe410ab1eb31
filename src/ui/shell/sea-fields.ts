// The wind and the wave height are not settings. They are other ways to type a sea's σ.
import type GUI from 'lil-gui';
import { RECORDS } from '../../parameters/schema.ts';
import { heightInWind } from '../../study/setup/seas.ts';
import { shownSea, windOf } from '../state/sea.ts';
import type { Store } from '../state/store.ts';
import { geometryOf } from '../state/study-options.ts';
import { FORMATS, readTyped } from '../state/typed.ts';
import type { Update } from './frame.ts';
import { textField } from './text-field.ts';

/** Puts the fields under the folder's first, and gives what shows the state in them. */
export function addSeaFields(folder: GUI, store: Store, update: Update): () => void {
  const controllers = ['windSpeed', 'significantHeight'].map((key) => folder.add({ [key]: '' }, key));
  folder.controllers[0].domElement.after(...controllers.map(({ domElement }) => domElement));
  const windField = textField(controllers[0], 'Wind', 'set by the period', (text) =>
    update(({ spectrum }) => {
      if (!text.trim()) return {};
      const wind = RECORDS.wind.read(text, { flag: '“Wind”' });
      return { rmsHeight: Number(heightInWind(spectrum, wind).toPrecision(6)), peakPeriod: null };
    }),
  );
  const heightField = textField(controllers[1], 'Wave height', '', (text, shown) =>
    update((state) => {
      const context = { flag: '“Wave height”', wavelength: geometryOf(state).wavelength };
      return { rmsHeight: readTyped(text, shown, 'length', context) / 4 };
    }),
  );
  return () => {
    const wind = windOf(store.state);
    for (const controller of controllers) controller.show(shownSea(store.state) !== undefined);
    windField.show(wind === undefined ? '' : `${Number(wind.toPrecision(3))} m/s`);
    heightField.show(FORMATS.length(4 * store.state.rmsHeight));
  };
}
