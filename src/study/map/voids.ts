// A void is a hole in the sum, and holes scatter. Away from the mirror direction they would outshine a smooth map.
import { givenPatch, type GivenPatch } from '../../backend/patches.ts';
import { warning, type Warning } from '../../base/diagnostics.ts';
import { brief } from '../../base/numbers.ts';
import type { Grid, HeightGrid } from '../../physics/math/grid.ts';
import { phaseTerm, type Geometry } from '../../physics/scattering/geometry.ts';
import { axisWeights, type Illumination } from '../../physics/scattering/illumination.ts';
import { fillVoids } from '../twin/fill-voids.ts';

/** In samples. A void further than this from any height is in a gap too wide to bridge. */
const REACH = 2;
/** Of the incident power, what may fall on bridges, which lack the map's ripples, and on wide gaps. */
const MOST = { share: 0.1, wideShare: 0.001 };

/** The biharmonic operator's stencil, as [di, dj, weight], without its centre. */
const PLATE = [-1, 1].flatMap((side) => [
  [side, 0, -8],
  [0, side, -8],
  [2 * side, 0, 1],
  [0, 2 * side, 1],
  [side, 1, 2],
  [side, -1, 2],
]);
const SWEEPS = 60;
const OVER_RELAXATION = 1.5;

/** The shares of the incident power that fall on voids, and on those in wide gaps. */
export interface LitVoids {
  share: number;
  wideShare: number;
}

function isNearHeights({ nx, ny, heights }: HeightGrid, i: number, j: number): boolean {
  for (let row = Math.max(0, j - REACH); row <= Math.min(ny - 1, j + REACH); row++)
    for (let column = Math.max(0, i - REACH); column <= Math.min(nx - 1, i + REACH); column++)
      if (!Number.isNaN(heights[row * nx + column])) return true;
  return false;
}

function eachVoid({ nx, heights }: HeightGrid, visit: (i: number, j: number) => void): void {
  for (let n = 0; n < heights.length; n++) if (Number.isNaN(heights[n])) visit(n % nx, Math.floor(n / nx));
}

export function litVoids(patch: HeightGrid, illumination: Illumination): LitVoids {
  const [alongX, alongY] = [patch.nx, patch.ny].map((count) => {
    const powers = axisWeights(illumination, count).map((weight) => weight ** 2);
    const total = powers.reduce((sum, power) => sum + power);
    return powers.map((power) => power / total);
  });
  const lit = { share: 0, wideShare: 0 };
  eachVoid(patch, (i, j) => {
    lit.share += alongX[i] * alongY[j];
    if (!isNearHeights(patch, i, j)) lit.wideShare += alongX[i] * alongY[j];
  });
  return lit;
}

export function canBridge({ share, wideShare }: LitVoids): boolean {
  return share <= MOST.share && wideShare <= MOST.wideShare;
}

/**
 * A membrane over every void, relaxed to a thin plate (Briggs, 1974) near the heights. A membrane alone leaves a kink
 * at each, which a smooth map's backscatter would show.
 */
export function bridged(patch: HeightGrid): GivenPatch {
  const { nx, ny } = patch;
  const membrane = Float32Array.from(patch.heights);
  fillVoids(membrane, patch);
  const heights = patch.heights.map((height, n) => (Number.isNaN(height) ? membrane[n] : height));
  const isInside = (at: number, count: number): boolean => count === 1 || (at >= 2 && at < count - 2);
  const loose: number[] = [];
  eachVoid(patch, (i, j) => {
    if (isInside(i, nx) && isInside(j, ny) && isNearHeights(patch, i, j)) loose.push(j * nx + i);
  });
  // Across a profile nothing changes, so those neighbours fold onto the line.
  const folded = PLATE.map(([di, dj, weight]) => ({
    offset: (nx > 1 ? di : 0) + (ny > 1 ? dj * nx : 0),
    weight,
  }));
  const stencil = folded.filter(({ offset }) => offset !== 0);
  const total = stencil.reduce((sum, { weight }) => sum + weight, 0);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const n of loose) {
      let sum = 0;
      for (const { offset, weight } of stencil) sum += weight * heights[n + offset];
      heights[n] += OVER_RELAXATION * (sum / total - heights[n]);
    }
  }
  return givenPatch({ nx, ny, heights });
}

/** Within one turn of phase across the map. There the voids only take their share of the mirror away. */
export function isInMirrorLobe(geometry: Geometry, grid: Grid): boolean {
  const { turnsX, turnsY } = phaseTerm(geometry, grid, 0);
  return Math.abs(turnsX) * (grid.nx - 1) < 1 && Math.abs(turnsY) * (grid.ny - 1) < 1;
}

export function voidsCause({ share, wideShare }: LitVoids): string {
  const wide = wideShare > 0 ? `, ${brief(100 * wideShare, 2)}% in gaps over ${2 * REACH} samples wide` : '';
  return `Voids take ${brief(100 * share, 2)}% of the lit area${wide}, which is too much to bridge.`;
}

/** `underBeam` is what the Gaussian beam would light. */
export function largeVoidsWarning(lit: LitVoids, underBeam: LitVoids): Warning {
  return warning(
    'large-voids',
    `${voidsCause(lit)} They would scatter as holes, so there is no diffuse power away from the mirror direction.`,
    { values: { ...lit }, remedies: canBridge(underBeam) ? [{ illumination: 'gaussian' }] : [] },
  );
}
