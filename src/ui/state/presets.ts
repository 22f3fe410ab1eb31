import { SPEED_OF_LIGHT } from '../../base/units.ts';
import { DEFAULT_STATE, type State } from './state.ts';

/** A preset sets the wave and the surface, and leaves the view as it is. */
function preset(settings: Partial<State> & Pick<State, 'correlationLength'>): Partial<State> {
  const { spectrum, baseLength, anisotropy, direction, receiverGrazing, azimuth } = DEFAULT_STATE;
  return {
    waveSpeed: SPEED_OF_LIGHT,
    spectrum,
    baseLength,
    anisotropy,
    direction,
    receiverGrazing,
    azimuth,
    sourceRange: null,
    receiverRange: null,
    beamwidth: null,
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
};
