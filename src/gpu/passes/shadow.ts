import { MASK_BINS, type ShadowRequest, type Sightline } from '../../physics/scattering/shadowing.ts';
import type { Compute, Recording } from '../runtime/compute.ts';
import { perInvocation } from '../runtime/costs.ts';
import { histogram } from './histogram.ts';
import { componentsOf } from './phase-term.ts';
import type { FieldLayers } from './surface.ts';

export function* shadowMask(
  compute: Compute,
  heights: FieldLayers,
  { source, receiver, peak }: ShadowRequest,
): Recording<FieldLayers> {
  const { nx, ny, layers } = heights;
  const mask = compute.buffers.storage('shadow mask', 4 * nx * ny * layers);
  // From a facet on the mean plane that nothing hides. The lowest facet takes at most twice as many.
  const stepsAlong = ({ z }: Sightline): number => Math.min(Math.max(nx, ny), peak / Math.max(z, 1e-20));
  const steps = stepsAlong(source) + stepsAlong(receiver);
  yield* compute.slices({
    shader: 'shadow',
    constants: { PERIODIC: heights.generated },
    params: { nx, ny, peak, source: componentsOf(source), receiver: componentsOf(receiver) },
    bindings: [heights.buffer, mask],
    size: nx * ny * layers,
    // A line of sight ends at the first hill in its way.
    cost: { ...perInvocation(8 + 8 * steps, 20 * steps), isBound: true },
  });
  return { ...heights, buffer: mask };
}

export function* shadowCounts(
  compute: Compute,
  heights: FieldLayers,
  request: ShadowRequest,
): Recording<Promise<Uint32Array>> {
  return histogram(compute, yield* shadowMask(compute, heights, request), MASK_BINS);
}
