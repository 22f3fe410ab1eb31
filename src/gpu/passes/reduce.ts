import type { Compute } from '../runtime/compute.ts';
import { perInvocation, WORKGROUP_SIZE } from '../runtime/costs.ts';
import type { FieldLayers } from './surface.ts';

/** The facets that a lane adds up: enough to make its one write cheap, and few enough that their f32 rounding stays near 10⁻⁷. */
const MOST_STEPS = 256;
/** More channels than fit in this are summed in slices. */
const MOST_PARTIAL_BYTES = 2 ** 23;

/** How shaders/lib/lanes.wgsl shares out a patch. It depends on the grid alone, so batching changes no sum. */
export function lanesOf({ nx, ny }: FieldLayers): {
  params: Record<'facets' | 'steps', number>;
  groups: number;
} {
  const facets = nx * ny;
  const steps = Math.min(MOST_STEPS, Math.ceil(facets / WORKGROUP_SIZE));
  return { params: { facets, steps }, groups: Math.ceil(facets / (WORKGROUP_SIZE * steps)) };
}

export interface Summation {
  /** Each block is one z index of a dispatch, and fills `channelsPerBlock` channels. */
  blocks: number;
  channelsPerBlock: number;
  /** Whether the last channel is a maximum and not a sum. */
  endsWithMaximum?: boolean;
  record: (partials: GPUBuffer, firstBlock: number, size: [number, number, number]) => void;
}

/** Runs a summing pass in slices of bounded memory, and gives each patch's total in each channel. */
export async function reduce(
  compute: Compute,
  field: FieldLayers,
  summation: Summation,
): Promise<Float64Array[]> {
  const { blocks, channelsPerBlock, endsWithMaximum = false } = summation;
  const { groups } = lanesOf(field);
  const valuesPerChannel = field.layers * groups;
  const valuesPerBlock = channelsPerBlock * valuesPerChannel;
  const blockBytes = 4 * WORKGROUP_SIZE * valuesPerBlock;
  const slice = Math.min(blocks, Math.max(1, Math.floor(MOST_PARTIAL_BYTES / blockBytes)));
  const partials = compute.buffers.storage('partials', slice * blockBytes);
  const results = compute.buffers.storage('results', 4 * blocks * valuesPerBlock);

  for (let first = 0; first < blocks; first += slice) {
    const count = Math.min(slice, blocks - first);
    summation.record(partials, first, [groups, field.layers, count]);
    const size = count * valuesPerBlock;
    const firstMaximum = endsWithMaximum ? size - valuesPerChannel : size;
    compute.dispatch({
      shader: 'reduce',
      params: { firstResult: first * valuesPerBlock, firstMaximum },
      bindings: [partials, results],
      size,
      cost: perInvocation(4 * (WORKGROUP_SIZE + 1), 2 * WORKGROUP_SIZE),
    });
  }

  const values = new Float32Array(await compute.read(results, 4 * blocks * valuesPerBlock));
  const channels = blocks * channelsPerBlock;
  return Array.from({ length: field.layers }, (_, layer) => {
    const totals = new Float64Array(channels);
    for (let channel = 0; channel < channels; channel++) {
      const isMaximum = endsWithMaximum && channel === channels - 1;
      const start = channel * valuesPerChannel + layer * groups;
      for (let n = start; n < start + groups; n++) {
        totals[channel] = isMaximum ? Math.max(totals[channel], values[n]) : totals[channel] + values[n];
      }
    }
    return totals;
  });
}
