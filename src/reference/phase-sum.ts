import type { GivenPatch } from '../physics/backend.ts';
import type { PhaseTerm } from '../physics/geometry.ts';
import { axisWeights, type Illumination } from '../physics/illumination.ts';
import { TAU, type Complex } from '../physics/numbers.ts';

/** Σ w·e^{−i(vx·x + vy·y + vz·h)} over the facets that are not voids. */
export function phaseSum(
  { nx, ny, heights }: GivenPatch,
  illumination: Illumination,
  term: PhaseTerm,
): Complex {
  const [alongX, alongY] = [axisWeights(illumination, nx), axisWeights(illumination, ny)];
  const sum = { re: 0, im: 0 };
  for (let j = 0; j < ny; j++) {
    const rowTurns = term.turnsY * (j - (ny - 1) / 2);
    let [re, im] = [0, 0];
    for (let i = 0; i < nx; i++) {
      const height = heights[j * nx + i];
      if (Number.isNaN(height)) continue;
      const phase = TAU * (term.turnsX * (i - (nx - 1) / 2) + rowTurns + term.turnsZ * height);
      re += alongX[i] * Math.cos(phase);
      im -= alongX[i] * Math.sin(phase);
    }
    sum.re += alongY[j] * re;
    sum.im += alongY[j] * im;
  }
  return sum;
}
