import type { ShadowRequest } from '../physics/shadowing.ts';
import type { Compute } from './compute.ts';
import type { FieldLayers } from './surface.ts';

export function shadowMask(
  compute: Compute,
  heights: FieldLayers,
  { source, receiver, peak }: ShadowRequest,
): FieldLayers {
  const { nx, ny, layers } = heights;
  const mask = compute.buffers.storage('shadow mask', 4 * nx * ny * layers);
  compute.dispatch({
    shader: 'shadow',
    constants: { PERIODIC: heights.generated },
    params: {
      nx,
      ny,
      peak,
      source: [source.x, source.y, source.z],
      receiver: [receiver.x, receiver.y, receiver.z],
    },
    bindings: [heights.buffer, mask],
    size: nx * ny * layers,
  });
  return { ...heights, buffer: mask };
}
