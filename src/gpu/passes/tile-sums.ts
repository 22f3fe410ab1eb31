import type { TileRequest } from '../../backend/operations.ts';
import type { Compute } from '../runtime/compute.ts';
import { OPERATIONS, perInvocation } from '../runtime/costs.ts';
import { illuminationParams, termOperations, uploadTerms } from './phase-term.ts';
import type { FieldLayers } from './surface.ts';

export async function tileSums(
  compute: Compute,
  heights: FieldLayers,
  { illumination, term, tiles }: TileRequest,
): Promise<Float32Array> {
  const sums = compute.buffers.storage('tile sums', 8 * tiles ** 2);
  const facets = (heights.nx * heights.ny) / tiles ** 2;
  compute.dispatch({
    shader: 'tile-sums',
    constants: { NEAR: term.near !== undefined },
    params: { tiles, ...illuminationParams(illumination, heights) },
    bindings: [heights.buffer, uploadTerms(compute, [term], heights), sums],
    size: tiles ** 2,
    cost: perInvocation(4 * facets, facets * (OPERATIONS.illuminationWeight + termOperations(term))),
  });
  return new Float32Array(await compute.read(sums, 8 * tiles ** 2));
}
