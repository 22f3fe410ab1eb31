import type { Paint } from '../backend/paint.ts';
import { sizeOf, type Patches } from '../backend/patches.ts';
import { TAU } from '../base/numbers.ts';
import { axisWeights } from '../physics/scattering/illumination.ts';
import { facetTerm } from './phase-sum.ts';
import { shadowMask } from './shadow.ts';
import { generateField } from './surface.ts';

/** One value a facet, to draw with. Voids stay NaN. */
export function paint(patch: Patches, what: Paint): Float64Array {
  const { nx, ny } = sizeOf(patch);
  const field = what.kind === 'a' || what.kind === 'b' ? what.kind : 'height';
  const heights = 'recipe' in patch ? generateField(patch.recipe, patch.first, field) : patch.heights;
  if (what.kind === 'shadow') return shadowMask({ nx, ny, heights }, what.request, 'recipe' in patch);
  if (!('term' in what)) return heights;

  const [alongX, alongY] = [axisWeights(what.illumination, nx), axisWeights(what.illumination, ny)];
  const centreWeight = what.term.near?.source.z ?? 1;
  return heights.map((height, facet) => {
    const [i, j] = [facet % nx, Math.floor(facet / nx)];
    const { turns, weight } = facetTerm(what.term, i - (nx - 1) / 2, j - (ny - 1) / 2, height);
    if (what.kind === 'phase') return Math.round(turns) - turns;
    return (alongX[i] * alongY[j] * weight * Math.cos(TAU * turns)) / centreWeight;
  });
}
