// A patch ends, and its edges diffract. Far from the mirror direction that can outshine the surface itself.
import { warning, type Warning } from '../../base/diagnostics.ts';
import { squaredMagnitude } from '../../base/numbers.ts';
import { factorFor, type SumFactor } from '../../physics/scattering/factors.ts';
import { phaseTerm } from '../../physics/scattering/geometry.ts';
import { axisWeights, type Illumination } from '../../physics/scattering/illumination.ts';
import type { Observation } from '../setup/observations.ts';
import type { Quality } from '../waves/solver.ts';
import { someOf, type Conditions } from './checks.ts';

export interface Reading extends Observation, Partial<Quality> {
  roughness: number;
  power: number;
  /** The surface's coherent power for this direction's roughness, which an edge keeps too. */
  mirrorPower: number;
}

/** The envelope of one axis's sidelobes, by turns a sample. It gives nothing inside the main lobe. */
function sidelobesAlong(illumination: Illumination, count: number): (turns: number) => number | undefined {
  const weights = axisWeights(illumination, count);
  const edgeShare = weights[0] / weights.reduce((sum, weight) => sum + weight);
  return (turns) => {
    const sine = Math.abs(Math.sin(Math.PI * turns));
    return count * sine > Math.PI ? edgeShare / sine : undefined;
  };
}

export function edgeWarnings(
  factor: SumFactor,
  { grid, illumination, antennas, correlation }: Conditions,
  readings: Reading[],
): Warning[] {
  const hills = correlation?.perPatch ?? 1;
  // In the near field the pattern is another, and `beam-spill` watches the edges.
  if (antennas) return [];
  const [alongX, alongY] = [grid.nx, grid.ny].map((count) => sidelobesAlong(illumination, count));
  const swamped = readings.filter(({ geometry, boundary, roughness, power, mirrorPower }) => {
    const { turnsX, turnsY } = phaseTerm(geometry, grid, 0);
    const [x, y] = [alongX(turnsX), alongY(turnsY)];
    if (x === undefined && y === undefined) return false;
    // An edge's facets keep a common phase over about 1/√g of a hill.
    const edgePower = grid.ny > 1 ? Math.min(1, mirrorPower + 1 / (hills * Math.max(1, roughness))) : 1;
    // So that the edges give half the power or more.
    return (
      power <
      2 * edgePower * squaredMagnitude(factorFor(factor, boundary, geometry)) * ((x ?? 1) * (y ?? 1)) ** 2
    );
  });
  if (swamped.length === 0) return [];
  const cure =
    illumination === 'uniform'
      ? 'Use --illumination gaussian, which dims them by 45 dB.'
      : "Take it as an upper bound on the surface's own.";
  const message = `In ${someOf(swamped.length, readings.length, 'row')}, half the power or more may come from the patch's edges. ${cure}`;
  return [warning('edge-diffraction', message)];
}
