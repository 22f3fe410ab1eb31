import type { Paint } from '../../backend/paint.ts';
import type { Patches } from '../../backend/patches.ts';
import type { WritableMap } from '../../io/raster.ts';
import type { SimulateOptions } from '../../parameters/studies.ts';
import type { Grid } from '../../physics/math/grid.ts';
import type { ColourMap } from '../../render/colour-maps.ts';

/** What a scene's picture is painted from. */
export interface Subject {
  grid: Grid;
  colours: ColourMap;
  lifted: Patches;
  coloured: Patches;
  paint: Paint;
  note?: string;
  isBlank?: boolean;
  /** Where it is not the ensemble's first patch: its heights in metres, and the run that gave it. */
  own?: { map: WritableMap; run: SimulateOptions };
}
