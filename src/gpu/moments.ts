import type { PatchSums } from '../physics/backend.ts';
import type { Compute } from './compute.ts';
import { lanesOf, reduce } from './reduce.ts';
import type { FieldLayers } from './surface.ts';

export async function moments(
  compute: Compute,
  heights: FieldLayers,
): Promise<Pick<PatchSums, 'moments' | 'peak'>[]> {
  const { params } = lanesOf(heights);
  const sums = await reduce(compute, heights, {
    blocks: 1,
    channelsPerBlock: 5,
    endsWithMaximum: true,
    record: (partials, _, size) =>
      compute.dispatch({ shader: 'moments', params, bindings: [heights.buffer, partials], size }),
  });
  return sums.map((patch) => ({ moments: [...patch.subarray(0, 4)], peak: patch[4] }));
}
