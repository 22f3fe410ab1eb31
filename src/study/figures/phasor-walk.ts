// Eq 1 as a walk: a patch's terms, added tip to tail.
import type { Backend } from '../../backend/backend.ts';
import { complexAt, plus, product, real, type Complex } from '../../base/numbers.ts';
import { sumScales, termFor } from '../measure/phase-sum.ts';
import type { Probe } from '../setup/observations.ts';
import { receptionOf } from '../simulation/family.ts';
import type { SimulationPlan } from '../simulation/plan.ts';

/** Along each side. It divides every grid, and its square is about as many steps as a chart can show. */
export const WALK_TILES = 32;

/** From 0 to the patch's ρ, a tile to a step. Rows run to and fro, so each tile follows a neighbour. */
export async function phasorWalk(backend: Backend, plan: SimulationPlan, probe: Probe): Promise<Complex[]> {
  const { stations, surface, patches } = plan;
  const [scale] = await sumScales(backend, receptionOf(plan, [probe]));
  const term = termFor(stations, surface.grid, probe);
  const request = { illumination: stations.illumination, term, tiles: WALK_TILES };
  const sums = await backend.run('tileSums', patches, request);
  const walk = [real(0)];
  for (let row = 0; row < WALK_TILES; row++) {
    for (let n = 0; n < WALK_TILES; n++) {
      const tile = row * WALK_TILES + (row % 2 ? WALK_TILES - 1 - n : n);
      walk.push(plus(walk.at(-1)!, product(scale, complexAt(sums, tile))));
    }
  }
  return walk;
}
