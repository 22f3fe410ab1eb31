import { paintedField, type Paint } from '../backend/paint.ts';
import type { Patches } from '../backend/patches.ts';
import { TAU } from '../base/numbers.ts';
import { axisWeights } from '../physics/scattering/illumination.ts';
import { facetTerm } from './phase-sum.ts';
import { shadowMask } from './shadow.ts';
import { fieldOf } from './surface.ts';

/** One value a facet, to draw with. Voids stay NaN. */
export function paint(patch: Patches, what: Paint): Float64Array {
  const { nx, ny, heights } = fieldOf(patch, paintedField(what));
  if (what.kind === 'shadow')
    return shadowMask({ nx, ny, heights }, what.request, patch.source === 'generated');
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
