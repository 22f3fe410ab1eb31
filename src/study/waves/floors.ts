// The power under which a solver's result off the mirror direction is its own error.
import type { Grid } from '../../physics/math/grid.ts';
import { obliquity } from '../../physics/scattering/factors.ts';
import { phaseTerm, towardReceiver, towardSource } from '../../physics/scattering/geometry.ts';
import type { View } from '../setup/observations.ts';

/** The patch ends where the beam is still e^{−6.25}. Its two ends send this ρ, over the turns of phase between them. */
const EDGE_AMPLITUDE = (5 * Math.exp(-6.25)) / Math.PI ** 1.5;
/**
 * On flat and smooth patches of 128 to 8192 samples, from 1° to 80°, both solvers came within 3 dB of the edges' own
 * envelope at worst, whatever the cell. So rounding, damping and the cell's own error lie under it.
 */
const EDGE_MARGIN = 4;

/** The most that the ends of a patch diffract from the Gaussian beam. The phase sum has the same edges. */
export function edgeFloor(grid: Grid, { geometry }: View): number {
  const { turnsX, turnsY } = phaseTerm(geometry, grid, 0);
  const alongX = Math.max(1, Math.abs(turnsX) * grid.nx);
  const alongY = Math.max(1, Math.abs(turnsY) * grid.ny);
  // A rough edge also spreads its power along itself.
  const pattern =
    grid.ny === 1
      ? 1 / alongX ** 2
      : Math.min(1, 2 / Math.min(alongX, alongY)) / Math.max(alongX, alongY) ** 2;
  const factor = Math.max(1, obliquity(towardSource(geometry), towardReceiver(geometry)));
  return EDGE_MARGIN * (factor * EDGE_AMPLITUDE) ** 2 * pattern;
}
