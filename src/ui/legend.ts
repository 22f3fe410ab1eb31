import { formatLength } from '../physics/units.ts';
import { brief } from '../physics/numbers.ts';
import { COLOUR_MAPS, type Colouring } from '../render/colour-maps.ts';
import { planSimulation } from '../study/simulate.ts';
import { fieldScales } from '../study/surface-setup.ts';
import type { State } from './state.ts';
import { mirrorOptions } from './study-options.ts';

export const COLOURING_NAMES: Record<Colouring, string> = {
  height: 'Height H',
  b: 'Base B',
  a: 'Slope A',
  phase: 'Phase term',
};

/** The words at the two ends of the colour legend. */
export function legendEnds(state: State): string[] {
  const { colour } = state;
  const { from, to } = COLOUR_MAPS[colour];
  if (colour === 'phase') return ['−180°', '180°'];
  const scale = fieldScales(planSimulation(mirrorOptions(state)).surface, state.rmsHeight)[colour];
  return [from, to].map((end) =>
    (colour === 'a' ? brief(end * scale, 2) : formatLength(end * scale, 2)).replace('-', '−'),
  );
}
