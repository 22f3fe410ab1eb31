import type { Compute } from '../runtime/compute.ts';
import { perInvocation, WORKGROUP_SIZE } from '../runtime/costs.ts';
import type { DeviceArray } from '../runtime/parts.ts';
import type { FieldLayers } from './surface.ts';

/** The facets that a lane adds up: enough to make its one write cheap, and few enough that their f32 rounding stays near 10⁻⁷. */
const MOST_STEPS = 256;
/** More channels than fit in this are summed in slices. */
const MOST_PARTIAL_BYTES = 2 ** 23;
const SECOND_SPANS = [64, 32, 16, 8, 4];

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
  record: (partials: DeviceArray, firstBlock: number, size: [number, number, number]) => void;
}

/** `values` run through the channels, then the patches, and then what is left to fold of each. */
function byPatch(
  values: Float32Array,
  patches: number,
  channels: number,
  endsWithMaximum: boolean,
): Float64Array[] {
  const totals = new Float64Array(patches * channels);
  const left = values.length / totals.length;
  for (let channel = 0, n = 0; channel < channels; channel++) {
    const isMaximum = endsWithMaximum && channel === channels - 1;
    for (let at = channel; at < totals.length; at += channels) {
      let total = values[n++];
      for (let more = 1; more < left; more++)
        total = isMaximum ? Math.max(total, values[n++]) : total + values[n++];
      totals[at] = total;
    }
  }
  const each: Float64Array[] = [];
  for (let at = 0; at < totals.length; at += channels) each.push(totals.subarray(at, at + channels));
  return each;
}

/** Runs a summing pass in slices of bounded memory, and gives each patch's total in each channel. */
export async function reduce(
  compute: Compute,
  field: FieldLayers,
  summation: Summation,
): Promise<Float64Array[]> {
  const { blocks, channelsPerBlock, endsWithMaximum = false } = summation;
  const { groups } = lanesOf(field);
  const { layers } = field;
  const blockBytes = 4 * WORKGROUP_SIZE * channelsPerBlock * layers * groups;
  const slice = Math.min(blocks, Math.max(1, Math.floor(MOST_PARTIAL_BYTES / blockBytes)));
  const partials = compute.buffers.storage('partials', slice * blockBytes);
  // A second fold finishes a patch of up to 1024², and leaves a few values of a larger one.
  const span = SECOND_SPANS.find((values) => groups % values === 0) ?? 1;
  const left = groups / span;
  const [valuesPerChannel, valuesPerBlock] = [layers * left, channelsPerBlock * layers * left];
  const results = compute.buffers.storage('results', 4 * blocks * valuesPerBlock);
  const halfway =
    span > 1 ? compute.buffers.storage('halfway', (slice * blockBytes) / WORKGROUP_SIZE) : results;

  for (let first = 0; first < blocks; first += slice) {
    const count = Math.min(slice, blocks - first);
    summation.record(partials, first, [groups, layers, count]);
    /** It leaves `times` as many values as the results have. */
    const fold = (from: DeviceArray, to: DeviceArray, values: number, times: number): void => {
      const size = times * count * valuesPerBlock;
      compute.dispatch({
        shader: 'reduce',
        params: {
          vectors: values / 4,
          firstResult: to === results ? first * valuesPerBlock : 0,
          firstMaximum: endsWithMaximum ? size - times * valuesPerChannel : size,
        },
        bindings: [from, to],
        size,
        cost: perInvocation(4 * (values + 1), 2 * values),
      });
    };
    fold(partials, halfway, WORKGROUP_SIZE, span);
    if (span > 1) fold(halfway, results, span, 1);
  }

  const values = new Float32Array(await compute.read(results, 4 * blocks * valuesPerBlock));
  return byPatch(values, layers, blocks * channelsPerBlock, endsWithMaximum);
}
