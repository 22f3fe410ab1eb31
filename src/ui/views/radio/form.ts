// The radio path's settings. Quantities are typed as on the command line, with their units.
import '../../widgets/labelled.css';
import { brief } from '../../../base/numbers.ts';
import { formatFrequency, formatLength, SPEED_OF_LIGHT } from '../../../base/units.ts';
import { quantity } from '../../../parameters/readers.ts';
import type { Earth, Ground, Polarization } from '../../../physics/radio/choices.ts';
import { SEA_STATE_HEIGHTS } from '../../../physics/surface/sea-state.ts';
import type { Update } from '../../shell/frame.ts';
import type { State } from '../../state/state.ts';
import { html, select } from '../../widgets/dom.ts';

const FORMATS = { length: formatLength, frequency: formatFrequency, number: brief };

const POLARIZATION_NAMES: Record<Polarization, string> = { h: 'Horizontal', v: 'Vertical' };
const EARTH_NAMES: Record<Earth, string> = { spherical: 'Spherical', flat: 'Flat' };
const GROUND_NAMES: Record<Ground, string> = {
  sea: 'Sea water',
  wet: 'Wet ground',
  medium: 'Medium ground',
  dry: 'Dry ground',
  conductor: 'Conductor',
};
const SEA_STATE_NAMES = 'glassy,rippled,wavelets,slight,moderate,rough,very rough,high,very high'.split(',');

interface Entry {
  label: string;
  control: HTMLInputElement | HTMLSelectElement;
  read: (state: State) => string;
  write: (text: string, state: State) => Partial<State>;
  applies?: (state: State) => boolean;
}

function typed(label: string, key: keyof State, dimension: keyof typeof FORMATS): Entry {
  const read = quantity(dimension, -Infinity, Infinity);
  return {
    label,
    control: html('input', { type: 'text', autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' }),
    read: (state) => FORMATS[dimension](state[key] as number, dimension === 'number' ? 4 : 6),
    write: (text, { linkFrequency }) => ({
      [key]: read(text, { flag: label, wavelength: SPEED_OF_LIGHT / linkFrequency }),
    }),
  };
}

function chosen(label: string, key: keyof State, names: Record<string, string>): Entry {
  return {
    label,
    control: select(names),
    read: (state) => String(state[key]),
    write: (value) => ({ [key]: value }),
  };
}

/** A sea state is only a name for an rms height, so the two entries share one setting. */
function seaState(): Entry {
  const names = SEA_STATE_HEIGHTS.map((height, n) => [height, `${n}, ${SEA_STATE_NAMES[n]}`]);
  const entry = chosen('Sea state', 'linkRmsHeight', Object.fromEntries(names));
  entry.control.append(html('option', { value: '', hidden: true, disabled: true }, '–'));
  const applies = ({ ground }: State): boolean => ground === 'sea';
  return {
    ...entry,
    applies,
    read: (state) =>
      applies(state) && SEA_STATE_HEIGHTS.includes(state.linkRmsHeight) ? entry.read(state) : '',
  };
}

export class PathForm {
  private readonly entries: Entry[] = [
    typed('Frequency', 'linkFrequency', 'frequency'),
    chosen('Polarization', 'polarization', POLARIZATION_NAMES),
    typed('Transmitter height', 'txHeight', 'length'),
    typed('Receiver height', 'rxHeight', 'length'),
    typed('Range', 'linkRange', 'length'),
    chosen('Surface', 'ground', GROUND_NAMES),
    seaState(),
    typed('Rms height', 'linkRmsHeight', 'length'),
    chosen('Earth', 'earth', EARTH_NAMES),
    { ...typed('Refraction k', 'kFactor', 'number'), applies: ({ earth }) => earth === 'spherical' },
  ];
  private readonly shown = new Map<Entry, string>();
  readonly element = html('div', {
    class: 'labelled path-fields',
    role: 'group',
    'aria-label': 'The radio path',
  });

  constructor(update: Update) {
    for (const entry of this.entries) {
      const { label, control, write } = entry;
      control.addEventListener('change', () => {
        update((state) => write(control.value, state));
        // Refused text gives way to the last good value. An accepted one arrives with the next frame.
        control.value = this.shown.get(entry)!;
      });
      this.element.append(html('label', {}, html('span', {}, label), control));
    }
  }

  /** Touches only what changed, so that half-typed text outlives a frame. */
  show(state: State): void {
    for (const entry of this.entries) {
      const text = entry.read(state);
      if (text !== this.shown.get(entry)) entry.control.value = text;
      this.shown.set(entry, text);
      entry.control.disabled = entry.applies?.(state) === false;
    }
  }
}
