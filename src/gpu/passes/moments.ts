import type { PatchSums } from '../../backend/operations.ts';
import type { Compute } from '../runtime/compute.ts';
import { OPERATIONS, perInvocation } from '../runtime/costs.ts';
import { lanesOf, reduce } from './reduce.ts';
import type { FieldLayers } from './surface.ts';

type Powers = Pick<PatchSums, 'moments' | 'peak'>;

/** As in shaders/lib/power-sums.wgsl. */
export const POWER_CHANNELS = 5;

/** From the last of the channels. */
export function powersFrom(channels: Float64Array): Powers {
  const at = channels.length - POWER_CHANNELS;
  return {
    moments: [channels[at], channels[at + 1], channels[at + 2], channels[at + 3]],
    peak: channels[at + 4],
  };
}

export async function moments(compute: Compute, heights: FieldLayers): Promise<Powers[]> {
  const { params } = lanesOf(heights);
  const cost = perInvocation(4 * (params.steps + POWER_CHANNELS), params.steps * OPERATIONS.addHeight);
  const sums = await reduce(compute, heights, {
    blocks: 1,
    channelsPerBlock: POWER_CHANNELS,
    endsWithMaximum: true,
    record: (partials, _, size) =>
      compute.dispatch({ shader: 'moments', params, bindings: [heights.buffer, partials], size, cost }),
  });
  return sums.map(powersFrom);
}
