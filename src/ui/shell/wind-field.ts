// The wind is not a setting. It is another way to type a fully developed sea's σ.
import type GUI from 'lil-gui';
import { RECORDS } from '../../parameters/schema.ts';
import { heightInWind } from '../../study/setup/seas.ts';
import { shownSea, windOf } from '../state/sea.ts';
import type { Store } from '../state/store.ts';
import { Field, textInput } from '../widgets/field.ts';
import type { Update } from './frame.ts';

const LABEL = 'Wind';

/** Puts the field under the folder's first, and gives what shows the state in it. */
export function addWindField(folder: GUI, store: Store, update: Update): () => void {
  const controller = folder.add({ windSpeed: '' }, 'windSpeed').name(LABEL);
  folder.controllers[0].domElement.after(controller.domElement);
  const input = Object.assign(textInput(), { placeholder: 'set by the period', ariaLabel: LABEL });
  controller.domElement.querySelector('input')!.replaceWith(input);
  input.addEventListener('keydown', ({ key }) => key === 'Enter' && input.blur());
  const field = new Field(input, (text) =>
    update(({ spectrum }) => {
      if (!text.trim()) return {};
      const wind = RECORDS.wind.read(text, { flag: `“${LABEL}”` });
      return { rmsHeight: Number(heightInWind(spectrum, wind).toPrecision(6)), peakPeriod: null };
    }),
  );
  return () => {
    const wind = windOf(store.state);
    controller.show(shownSea(store.state) !== undefined);
    field.show(wind === undefined ? '' : `${Number(wind.toPrecision(3))} m/s`);
  };
}
