// A patch ends, and its edges diffract. Far from the mirror direction that can outshine the surface itself.
import { squaredMagnitude, TAU } from '../../base/numbers.ts';
import { factorFor, type SumFactor } from '../../physics/scattering/factors.ts';
import { phaseTerm } from '../../physics/scattering/geometry.ts';
import { axisWeights, taperOf, type Illumination } from '../../physics/scattering/illumination.ts';
import { someOf, type Conditions, type Finding } from './checks.ts';
import type { Hills } from './hills.ts';
import type { Reading } from './quality.ts';

/** The envelope of one axis's sidelobes, by turns a sample. It gives nothing inside the main lobe. */
function sidelobesAlong(illumination: Illumination, count: number): (turns: number) => number | undefined {
  const weights = axisWeights(illumination, count);
  const edgeShare = weights[0] / weights.reduce((sum, weight) => sum + weight);
  return (turns) => {
    const sine = Math.abs(Math.sin(Math.PI * turns));
    return count * sine > Math.PI ? edgeShare / sine : undefined;
  };
}

export interface EdgeFloors {
  /** Under these, the edges may give half of the total power, or a quarter of the incoherent. */
  total: number;
  incoherent: number;
}

/** An edge as wide as the beam holds a share of the patch's hills, and their sum is that much less steady. */
const EDGE_HILLS = 0.29;
/** The GPU's error in S. */
const ROUNDING = 3e-7;

/**
 * The share of that envelope which a generated surface's rough edges give. It is periodic, so where a whole number of
 * ripples spans it, the two edges cancel but for the kink in the beam.
 */
function mismatchOfEdges(illumination: Illumination, count: number, turns: number): number {
  const kink = (count * taperOf(illumination, count) ** 2) / (TAU * Math.abs(turns));
  return Math.min(1, 2 * Math.abs(Math.sin(Math.PI * count * turns)) + kink);
}

/** Inside the main lobe they are 0. In the near field too: the pattern is another, and `beam-spill` watches the edges. */
export function edgeFloors(
  { grid, correlation, isGiven }: Hills,
  { illumination, antennas }: Pick<Conditions, 'illumination' | 'antennas'>,
): (factor: SumFactor, reading: Reading) => EdgeFloors {
  const hills = correlation?.perPatch ?? 1;
  const [alongX, alongY] = [grid.nx, grid.ny].map((count) => sidelobesAlong(illumination, count));
  return (factor, { geometry, boundary, roughness, mirrorPower }) => {
    const { turnsX, turnsY } = phaseTerm(geometry, grid, 0);
    const x = alongX(turnsX);
    const y = alongY(turnsY);
    if (antennas || (x === undefined && y === undefined)) return { total: 0, incoherent: 0 };
    const gain = squaredMagnitude(factorFor(factor, boundary, geometry));
    // An edge's facets keep a common phase over about 1/√g of a hill.
    const unsteady = grid.ny > 1 ? 1 / (hills * Math.max(1, roughness)) : 1;
    const rough = Math.max(
      x ? x * (isGiven ? 1 : mismatchOfEdges(illumination, grid.nx, turnsX)) : 0,
      y ? y * (isGiven ? 1 : mismatchOfEdges(illumination, grid.ny, turnsY)) : 0,
    );
    const ofRoughEdges = (Math.min(1, unsteady / EDGE_HILLS) * (1 - mirrorPower) * rough ** 2) / 2;
    return {
      total: 2 * gain * Math.min(1, mirrorPower + unsteady) * ((x ?? 1) * (y ?? 1)) ** 2,
      incoherent: 4 * gain * (ofRoughEdges + (ROUNDING * Math.min(1, roughness)) ** 2),
    };
  };
}

export function edgeDiffraction(factor: SumFactor, conditions: Conditions): Finding | false {
  const { hills, readings } = conditions;
  if (readings.length === 0) return false;
  const floorsOf = edgeFloors(hills, conditions);
  const swamped = readings.filter((reading) => reading.power < floorsOf(factor, reading).total).length;
  const message = `In ${someOf(swamped, readings.length, 'row')}, half of the total power or more may come from the patch's edges, so the surface's own is less.`;
  return swamped > 0 && { message, values: { rows: swamped } };
}
