import type { Paint } from '../../backend/paint.ts';
import type { Patches } from '../../backend/patches.ts';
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
}
