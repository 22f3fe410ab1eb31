// Eq 1 as a walk: a patch's terms, added tip to tail.
import type { Backend } from '../../backend/backend.ts';
import { product, type Complex } from '../../base/numbers.ts';
import { sumScales, termFor } from '../measure/phase-sum.ts';
import type { Probe } from '../setup/observations.ts';
import type { SimulationPlan } from '../simulation/plan.ts';

/** Along each side. It divides every grid, and its square is about as many steps as a chart can show. */
export const WALK_TILES = 32;

/** From 0 to the patch's ρ, a tile to a step. Rows run to and fro, so each tile follows a neighbour. */
export async function phasorWalk(backend: Backend, plan: SimulationPlan, probe: Probe): Promise<Complex[]> {
  const { stations, patches: patch } = plan;
  const { grid } = plan.surface;
  const [scale] = await sumScales(backend, {
    stations,
    grid,
    sample: patch,
    probes: [probe],
  });
  const term = termFor(stations, grid, probe);
  const sums = await backend.run('tileSums', patch, {
    illumination: stations.illumination,
    term,
    tiles: WALK_TILES,
  });
  const walk = [{ re: 0, im: 0 }];
  for (let row = 0; row < WALK_TILES; row++) {
    for (let n = 0; n < WALK_TILES; n++) {
      const tile = row * WALK_TILES + (row % 2 ? WALK_TILES - 1 - n : n);
      const step = product(scale, { re: sums[2 * tile], im: sums[2 * tile + 1] });
      const { re, im } = walk.at(-1)!;
      walk.push({ re: re + step.re, im: im + step.im });
    }
  }
  return walk;
}
