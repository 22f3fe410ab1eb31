import { SPECTRUM } from '../../parameters/groups/surface.ts';
import { NEAR_FIELD } from '../../parameters/groups/wave.ts';
import { namesOf, WAVE_PARAMETERS } from '../../parameters/schema.ts';
import { NO_MATERIAL } from './material.ts';
import { initialValues, type State } from './state.ts';

export const SOIL_PRESET = 'L-band radar on bare soil';

/** A preset sets the wave and the surface, and leaves the view as it is. */
function preset(settings: Partial<State> & Pick<State, 'correlationLength'>): Partial<State> {
  return {
    ...initialValues([
      ...WAVE_PARAMETERS,
      ...namesOf({ ...SPECTRUM, ...NEAR_FIELD }),
      'receiverGrazing',
      'azimuth',
    ]),
    ...NO_MATERIAL,
    time: 0,
    spacing: settings.correlationLength / 16,
    ...settings,
  };
}

/** The seas' rms heights are those of sea states 1 and 3. The other figures are plausible, not measured. */
export const PRESETS: Record<string, Partial<State>> = {
  'X-band over a calm sea': preset({
    frequency: 9.4e9,
    grazing: 10,
    rmsHeight: 0.0125,
    correlationLength: 0.8,
    exaggeration: 5,
  }),
  'X-band over a rough sea': preset({
    frequency: 9.4e9,
    grazing: 3,
    rmsHeight: 0.22,
    correlationLength: 5,
    exaggeration: 3,
  }),
  'Sonar under the surface': preset({
    frequency: 12e3,
    waveSpeed: 1500,
    grazing: 20,
    rmsHeight: 0.075,
    correlationLength: 1.6,
    exaggeration: 3,
  }),
  'Millimetre wave on a wall': preset({
    frequency: 60e9,
    grazing: 45,
    rmsHeight: 0.0008,
    correlationLength: 0.02,
    exaggeration: 3,
  }),
  'Light on ground glass': preset({
    frequency: 563.5e12,
    grazing: 25,
    rmsHeight: 4e-7,
    correlationLength: 6.4e-6,
    exaggeration: 2,
  }),
  [SOIL_PRESET]: preset({
    frequency: 1.4e9,
    grazing: 50,
    material: 'medium',
    method: 'small-slope',
    model: 'normal',
    shape: null,
    spectrum: 'exponential',
    rmsHeight: 0.009,
    correlationLength: 0.1,
    spacing: 0.024,
    exaggeration: 3,
  }),
};
