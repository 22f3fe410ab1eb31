// The power under which a solver's result off the mirror direction is its own error.
import { squaredMagnitude } from '../../base/numbers.ts';
import type { Grid } from '../../physics/math/grid.ts';
import { obliquity } from '../../physics/scattering/factors.ts';
import { isMirror, phaseTerm, towardReceiver, towardSource } from '../../physics/scattering/geometry.ts';
import { sharePerAngle, weightTotals } from '../../physics/scattering/illumination.ts';
import type { Observation } from '../setup/observations.ts';
import type { SolverName } from './needs.ts';
import { GMRES_TOLERANCE } from './solver.ts';
import { wallsOf } from '../setup/walls.ts';

type View = Pick<Observation, 'geometry' | 'boundary'>;

/** The patch ends where the beam is still e^{−6.25}. Its two ends send this ρ, over the turns of phase between them. */
const EDGE_AMPLITUDE = (5 * Math.exp(-6.25)) / Math.PI ** 1.5;
/**
 * On flat and smooth patches of 128 to 8192 samples, from 1° to 80°, both solvers came within 3 dB of the edges' own
 * envelope at worst, whatever the cell. So rounding, damping and the cell's own error lie under it.
 */
const EDGE_MARGIN = 4;
/** Of the power that runs off a hard wall, the most that its ends were seen to send into one radian. */
const LEAK_SHARE = 0.06;

/** The most that the ends of a patch diffract from the Gaussian beam. The phase sum has the same edges. */
function edgeFloor(grid: Grid, { geometry }: Pick<View, 'geometry'>): number {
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

/** The share of a wave along the wall that reaches the patch's end, by Sommerfeld's numerical distance. */
function reachAlongWall(grid: Grid, view: View): number {
  const length = (grid.nx * grid.dx) / view.geometry.wavelength;
  const reaches = wallsOf(view, grid.ny === 1).map((wall) =>
    wall.kind === 'lossy'
      ? Math.exp(-Math.PI * length * squaredMagnitude(wall.impedance))
      : Number(wall.kind !== 'soft'),
  );
  return Math.max(...reaches);
}

/**
 * As a total power |ρ|². It is 0 in the mirror direction. Only the extent of `grid`, in metres, matters. `imbalance`
 * is the full wave's own: on a hard wall it tells how much ran along the surface to be scattered by its ends.
 */
export function solverFloor(solver: SolverName, grid: Grid, view: View, imbalance: number = 0): number {
  if (isMirror(view.geometry)) return 0;
  if (solver === 'parabolic') return edgeFloor(grid, view);
  const stray = GMRES_TOLERANCE ** 2 / Math.PI + LEAK_SHARE * imbalance * reachAlongWall(grid, view);
  return edgeFloor(grid, view) + stray / sharePerAngle(view.geometry, grid, weightTotals('gaussian', grid));
}
