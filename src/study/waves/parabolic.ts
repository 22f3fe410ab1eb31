// The `parabolic` solver: marches the beam along each profile, on a grid that follows the surface.
import type { Backend, OnAdvance } from '../../backend/backend.ts';
import { givenPatch } from '../../backend/patches.ts';
import { radians, real } from '../../base/numbers.ts';
import { beamColumn, beamTop, projected, riseToward, steepestOf, type Beam } from './march/march-beam.ts';
import {
  marchGridFor,
  MOST_TURNS,
  type MarchGrid,
  type MarchNeeds,
  type Refinement,
} from './march/march-grid.ts';
import { firstGuesses } from './march/march-guess.ts';
import { addColumn, buried, placesAfter, stepAt } from './march/march-path.ts';
import { absorber, mirrorFor, spreadOf, tapsFor } from './march/march-step.ts';
import type { Solution, Solver, WaveProblem } from './solver.ts';

/** The complex values that one request may read back. */
const MOST_READ = 2 ** 22;

function beamOf({ grid, grazing }: WaveProblem): Beam {
  return { grazing, length: grid.nx * grid.dx };
}

export function needsOf(problem: WaveProblem): MarchNeeds {
  const { grid, grazing, wall, receivers, air } = problem;
  const angle = Math.sin(
    radians(receivers.reduce((most, { receiverGrazing }) => Math.max(most, receiverGrazing), grazing)),
  );
  return {
    dx: grid.dx,
    isShown: air !== undefined,
    angle: Math.max(angle, steepestOf(beamOf(problem))),
    top: Math.max(beamTop(beamOf(problem), angle), air ? air.z + air.nz * air.dz : 0),
    ...(wall.kind === 'lossy' && { impedance: wall.impedance }),
  };
}

/** Marches profiles that share a grid. */
async function marchTogether(
  backend: Backend,
  problem: WaveProblem,
  profiles: Float64Array[],
  marchGrid: MarchGrid,
  onAdvance: OnAdvance,
): Promise<Solution[]> {
  const { grid, grazing, wall, receivers, air } = problem;
  const { dz, stepsPerPiece, heights } = marchGrid;
  const [beam, step] = [beamOf(problem), grid.dx / stepsPerPiece];
  const shown = Array.from({ length: air?.nx ?? 0 }, (_, i) =>
    stepAt(air!.x + i * air!.dx, grid.nx, grid.dx, stepsPerPiece),
  );
  const readings = [...shown, (grid.nx - 1) * stepsPerPiece];
  const places = profiles.map((profile) => placesAfter([0, ...readings], profile, grid.dx, marchGrid));
  const rows = new Float64Array(grid.nx * profiles.length);
  profiles.forEach((profile, row) => rows.set(profile, row * grid.nx));
  const marched = await backend.run(
    'march',
    givenPatch({ nx: grid.nx, ny: profiles.length, heights: rows }),
    {
      starts: places.map(([start]) => beamColumn(beam, start, heights)),
      shear: dz / grid.dx,
      stepsPerPiece,
      taps: tapsFor(spreadOf(step, dz)),
      mirror: wall.kind === 'lossy' ? mirrorFor(wall.impedance, dz) : real(wall.kind === 'hard' ? 1 : -1),
      screen: absorber(Math.floor(heights / 3), (MOST_TURNS * step) / (dz * dz)),
      readings,
    },
    onAdvance,
  );
  return marched.map((columns, row) => {
    const rho = receivers.map(({ receiverGrazing }) =>
      projected(beam, columns.at(-1)!, places[row].at(-1)!, riseToward(beam, receiverGrazing)),
    );
    if (!air) return { rho };
    const field = new Float32Array(2 * air.nx * air.nz);
    shown.forEach((_, i) => addColumn(field, air, i, grazing, columns[i], places[row][i + 1]));
    return { rho, air: buried(field, air, profiles[row], grid.dx) };
  });
}

/** The solver, on finer grids than it would pick. Every receiver must be a forward one. */
export function refinedParabolic(refinement: Refinement): Solver {
  return async (backend, problem, onAdvance) => {
    if (problem.firstGuess) return firstGuesses(backend, problem, onAdvance);
    const needs = needsOf(problem);
    const groups = new Map<string, { grid: MarchGrid; members: number[] }>();
    problem.heights.forEach((profile, n) => {
      const grid = marchGridFor(profile, needs, refinement);
      const key = JSON.stringify(grid);
      if (!groups.has(key)) groups.set(key, { grid, members: [] });
      groups.get(key)!.members.push(n);
    });
    const solutions: Solution[] = [];
    let done = 0;
    for (const { grid, members } of groups.values()) {
      const fitting = Math.ceil(MOST_READ / (grid.heights * (1 + (problem.air?.nx ?? 0))));
      for (let first = 0; first < members.length; first += fitting) {
        const batch = members.slice(first, first + fitting);
        const advance: OnAdvance = (share) =>
          onAdvance?.((done + share * batch.length) / problem.heights.length);
        const profiles = batch.map((n) => problem.heights[n]);
        (await marchTogether(backend, problem, profiles, grid, advance)).forEach(
          (solution, n) => (solutions[batch[n]] = solution),
        );
        done += batch.length;
      }
    }
    return solutions;
  };
}

export const solveParabolic: Solver = refinedParabolic({});
