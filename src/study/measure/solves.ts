// The solves that a list of probes needs of each patch, and the work that they take.
import type { BackendInfo } from '../../backend/backend.ts';
import { distinct } from '../../base/objects.ts';
import type { Grid } from '../../physics/math/grid.ts';
import type { Geometry } from '../../physics/scattering/geometry.ts';
import type { Probe } from '../setup/observations.ts';
import { isExact, solverOf, type SolverName } from '../waves/needs.ts';
import { mapGridFor } from '../waves/refit.ts';
import { wallsOf, type Wall } from '../setup/walls.ts';

export interface Solve {
  solver: SolverName;
  /** In metres. */
  grid: Grid;
  wavelength: number;
  grazing: number;
  heightUnit: number;
  wall: Wall;
  firstGuess: boolean;
  receivers: Geometry[];
}

/** Probes that differ only in their receiver share a solve. `uses` has each probe's solves, and its place in each. */
export function solvesFor(
  probes: Probe[],
  grid: Grid,
  isGiven: boolean,
): { solves: Solve[]; uses: [solve: number, receiver: number][][] } {
  const needed = probes.map((probe) =>
    wallsOf(probe, grid.ny === 1).map((wall) => ({
      solver: solverOf(probe),
      grid: isGiven ? mapGridFor(probe, grid) : grid,
      wavelength: probe.geometry.wavelength,
      grazing: probe.geometry.grazing,
      heightUnit: probe.heightUnit,
      wall,
      firstGuess: !isExact(probe.method),
    })),
  );
  const { unique, places } = distinct(needed.flat());
  const solves = unique.map((solve): Solve => ({ ...solve, receivers: [] }));
  let next = 0;
  const uses = needed.map((own, n) =>
    own.map((): [number, number] => {
      const solve = places[next++];
      return [solve, solves[solve].receivers.push(probes[n].geometry) - 1];
    }),
  );
  return { solves, uses };
}

/** Roughly, in the time of one pair of facets. GMRES takes about 12 steps, and a march takes several steps a sample. */
export function workOfSolve({ solver, grid: { nx, ny }, wall }: Solve): number {
  return solver === 'parabolic'
    ? 8e4 * nx
    : 12 * (nx * ny) ** 2 * (wall.kind === 'conductor' || ny === 1 ? 2 : 1);
}

export function workOfProbes(probes: Probe[], grid: Grid, isGiven: boolean): number {
  const { solves } = solvesFor(
    probes.filter(({ method }) => isExact(method)),
    grid,
    isGiven,
  );
  return solves.reduce((sum, solve) => sum + workOfSolve(solve), 0);
}

/** A guess, good to a few times. The software rates are those of two cores, and the hardware's is a projection. */
export function secondsFor(work: number, { kind, software, adapter }: BackendInfo): number {
  if (kind === 'cpu') return work / 1.5e7;
  return work / (!software ? 2e10 : /lavapipe/i.test(adapter) ? 1.2e9 : 1e8);
}
