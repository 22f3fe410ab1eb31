import { TAU, type Complex } from '../base/numbers.ts';
import type { HeightGrid } from '../physics/math/grid.ts';
import type { PhaseTerm } from '../physics/scattering/geometry.ts';
import { axisWeights, type Illumination } from '../physics/scattering/illumination.ts';
import { nearFieldTerm } from './near-field.ts';
import { atOnce, inSteps, type Steps } from './steps.ts';

/** A facet's term is weight·e^{−2πi·turns}. x and y count samples from the patch's centre. */
export function facetTerm(
  term: PhaseTerm,
  x: number,
  y: number,
  height: number,
): { turns: number; weight: number } {
  if (term.near) return nearFieldTerm(term.near, x, y, height);
  return { turns: term.turnsX * x + term.turnsY * y + term.turnsZ * height, weight: 1 };
}

/** Σ w·e^{−i(vx·x + vy·y + vz·h)} over the facets that are not voids. */
export function phaseSum(patch: HeightGrid, illumination: Illumination, term: PhaseTerm): Complex {
  return atOnce(phaseSumSteps(patch, illumination, term));
}

export function* phaseSumSteps(
  { nx, ny, heights }: HeightGrid,
  illumination: Illumination,
  term: PhaseTerm,
): Steps<Complex> {
  const [alongX, alongY] = [axisWeights(illumination, nx), axisWeights(illumination, ny)];
  const sum = { re: 0, im: 0 };
  yield* inSteps(ny, nx, (j) => {
    let [re, im] = [0, 0];
    for (let i = 0; i < nx; i++) {
      const height = heights[j * nx + i];
      if (Number.isNaN(height)) continue;
      const { turns, weight } = facetTerm(term, i - (nx - 1) / 2, j - (ny - 1) / 2, height);
      re += weight * alongX[i] * Math.cos(TAU * turns);
      im -= weight * alongX[i] * Math.sin(TAU * turns);
    }
    sum.re += alongY[j] * re;
    sum.im += alongY[j] * im;
  });
  return sum;
}
