import type { State } from '../../state/state.ts';
import type { SolvedAir } from './light.ts';
import type { Theme } from './palette.ts';

/** All that a picture shows, apart from its size and phase. */
export interface Subject {
  air: SolvedAir;
  show: State['waveShow'];
  theme: Theme;
}
