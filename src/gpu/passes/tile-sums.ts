import type { TileRequest } from '../../backend/operations.ts';
import type { Compute } from '../runtime/compute.ts';
import { illuminationParams, packTerms } from './phase-term.ts';
import type { FieldLayers } from './surface.ts';

export async function tileSums(
  compute: Compute,
  heights: FieldLayers,
  { illumination, term, tiles }: TileRequest,
): Promise<Float32Array> {
  const sums = compute.buffers.storage('tile sums', 8 * tiles ** 2);
  compute.dispatch({
    shader: 'tile-sums',
    constants: { NEAR: term.near !== undefined },
    params: { tiles, ...illuminationParams(illumination, heights) },
    bindings: [heights.buffer, compute.upload('terms', packTerms([term], heights)), sums],
    size: tiles ** 2,
  });
  return new Float32Array(await compute.read(sums, 8 * tiles ** 2));
}
