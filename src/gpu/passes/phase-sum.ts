import type { SumRequest } from '../../backend/operations.ts';
import type { Compute } from '../runtime/compute.ts';
import { OPERATIONS, perInvocation } from '../runtime/costs.ts';
import { illuminationParams, termOperations, uploadTerms } from './phase-term.ts';
import { lanesOf, reduce } from './reduce.ts';
import type { FieldLayers } from './surface.ts';

/** Each patch's Σ w·(phase term), real then imaginary, for each term. */
export async function phaseSum(
  compute: Compute,
  heights: FieldLayers,
  { illumination, terms }: SumRequest,
): Promise<Float64Array[]> {
  const near = terms[0].near !== undefined;

  // Few sizes, because each needs a pipeline.
  const termsPerRead = near || terms.length === 1 ? 1 : terms.length <= 4 ? 4 : 8;
  const blocks = Math.ceil(terms.length / termsPerRead);
  const padded = Array.from({ length: blocks * termsPerRead }, (_, n) => terms[n] ?? terms[0]);
  const termBuffer = uploadTerms(compute, padded, heights);
  const params = { ...lanesOf(heights).params, ...illuminationParams(illumination, heights) };
  const perFacet = OPERATIONS.illuminationWeight + termsPerRead * termOperations(terms[0]);

  const sums = await reduce(compute, heights, {
    blocks,
    channelsPerBlock: 2 * termsPerRead,
    record: (partials, firstBlock, size) =>
      compute.dispatch({
        shader: 'phase-sum',
        constants: { TERMS: termsPerRead, NEAR: near },
        params: { ...params, firstTerm: firstBlock * termsPerRead },
        bindings: [heights.buffer, termBuffer, partials],
        size,
        cost: perInvocation(4 * params.steps + 8 * termsPerRead, params.steps * perFacet),
      }),
  });
  return sums.map((patch) => patch.slice(0, 2 * terms.length));
}
