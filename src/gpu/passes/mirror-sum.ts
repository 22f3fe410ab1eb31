import type { PatchSums, SumRequest } from '../../backend/operations.ts';
import type { Compute } from '../runtime/compute.ts';
import { OPERATIONS, perInvocation, WORKGROUP_SIZE } from '../runtime/costs.ts';
import { POWER_CHANNELS, powersFrom } from './moments.ts';
import { lanesOf, reduce } from './reduce.ts';
import type { FieldLayers } from './surface.ts';

/** Few sizes, because each needs a pipeline. 32 sums take 64 registers. */
const TERMS_PER_READ = [1, 4, 8, 16, 32];

export function isMirrorSum(
  { generated, nx, ny }: FieldLayers,
  { illumination, terms }: SumRequest,
): boolean {
  const isPlain = terms.every((term) => !term.turnsX && !term.turnsY && !term.near);
  // Every lane reads four facets at a time, which the shortest profiles cannot fill.
  return (
    generated && nx * ny >= 4 * WORKGROUP_SIZE && illumination === 'uniform' && terms.length > 0 && isPlain
  );
}

/** The step between evenly spaced values, where they are so to well within f32. */
function evenStep(turns: number[]): number | undefined {
  const step = (turns[turns.length - 1] - turns[0]) / (turns.length - 1);
  const isEven = turns.every((value, n) => Math.abs(value - turns[0] - n * step) <= 1e-9 * Math.abs(value));
  // Each phasor inherits the rounding of the first. In a falling list that is the largest, so only rising ones qualify.
  return isEven && turns.length > 4 && step > 0 ? step : undefined;
}

export async function mirrorSum(
  compute: Compute,
  heights: FieldLayers,
  { terms }: SumRequest,
): Promise<PatchSums[]> {
  const turns = terms.map(({ turnsZ }) => turnsZ);
  const { phasors } = compute.tuning;
  const step = phasors === 'rotation' ? evenStep(turns) : undefined;
  const blocks = Math.ceil(turns.length / TERMS_PER_READ.at(-1)!);
  const perRead = TERMS_PER_READ.find((count) => count * blocks >= turns.length)!;
  const turnBuffer = compute.table('mirror turns', turns.join(), () =>
    Float32Array.from({ length: blocks * perRead }, (_, n) => turns[n] ?? 0),
  );
  const { facets, steps } = lanesOf(heights).params;
  const channelsPerBlock = 2 * perRead + POWER_CHANNELS;

  const { phasor, complexProduct, addHeight } = OPERATIONS;
  const forPhasors =
    step === undefined
      ? perRead * (phasors === 'builtin' ? 4 : phasor + 1)
      : 2 * (phasor + 1) + (perRead - 1) * complexProduct;
  const cost = perInvocation(4 * (steps + channelsPerBlock), steps * (forPhasors + 2 * perRead + addHeight));

  const sums = await reduce(compute, heights, {
    blocks,
    channelsPerBlock,
    endsWithMaximum: true,
    record: (partials, firstBlock, size) =>
      compute.dispatch({
        shader: 'mirror-sum',
        constants: { TERMS: perRead, EVEN: step !== undefined, BUILTIN: phasors === 'builtin' },
        params: {
          facets: facets / 4,
          steps: steps / 4,
          firstTerm: firstBlock * perRead,
          stepTurns: step ?? 0,
        },
        bindings: [heights.buffer, turnBuffer, partials],
        size,
        cost,
      }),
  });
  return sums.map((channels) => {
    // Every block has the same moments.
    const { moments, peak } = powersFrom(channels);
    for (let block = 1, from = channelsPerBlock; block < blocks; block++, from += channelsPerBlock)
      channels.copyWithin(2 * perRead * block, from, from + 2 * perRead);
    return { moments, peak, phasors: channels.subarray(0, 2 * turns.length) };
  });
}
