import type { FieldWindow } from '../../backend/operations.ts';
import type { Compute } from '../runtime/compute.ts';
import { perInvocation } from '../runtime/costs.ts';
import type { FieldLayers } from './surface.ts';

export async function readWindow(
  compute: Compute,
  field: FieldLayers,
  { i, j, stride, nx, ny }: FieldWindow,
): Promise<Float32Array> {
  const samples = compute.buffers.storage('window', 4 * nx * ny);
  compute.dispatch({
    shader: 'window',
    params: { width: nx, corner: [i, j], size: [field.nx, field.ny], stride },
    bindings: [field.buffer, samples],
    size: nx * ny,
    cost: perInvocation(8, 0),
  });
  return new Float32Array(await compute.read(samples, 4 * nx * ny));
}
