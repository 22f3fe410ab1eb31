import type { Grid } from '../../physics/math/grid.ts';
import type { View } from '../setup/observations.ts';
import type { Stations } from '../setup/stations.ts';
import type { Hills } from './hills.ts';

/** One row of a run, as a method would meet it. */
export interface Situation extends View {
  stations: Pick<Stations, 'illumination' | 'antennas' | 'isWholeSky'>;
  hills: Hills;
  rmsHeight: number;
  /** The one that the method works on. It is the hills' own, unless a map is resampled. */
  grid: Grid;
  /** Set where the user left the size open, and so asks for a wide surface and not for this patch. */
  isWide?: boolean;
  /** Where a map's beam falls on its rougher part: how many times the map's own variance it meets. */
  litRatio?: number;
  /** Where the hills are a profile that is to stand for a surface. */
  standsFor?: Hills;
}
