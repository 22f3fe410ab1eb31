import type { Patches } from '../../backend/patches.ts';
import { MASK_BINS, type ShadowRequest } from '../../physics/scattering/shadowing.ts';
import type { Compute, Recording } from '../runtime/compute.ts';
import { histogram } from './histogram.ts';
import type { FieldLayers, Surface } from './surface.ts';

export function* shadowMask(
  compute: Compute,
  heights: FieldLayers,
  { source, receiver, peak }: ShadowRequest,
): Recording<FieldLayers> {
  const { nx, ny, layers } = heights;
  const mask = compute.buffers.storage('shadow mask', 4 * nx * ny * layers);
  yield* compute.slices({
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

export function* shadowCounts(
  compute: Compute,
  surface: Surface,
  patches: Patches,
  request: ShadowRequest,
): Recording<Promise<Uint32Array>> {
  return histogram(compute, yield* shadowMask(compute, surface.field(patches), request), MASK_BINS);
}
