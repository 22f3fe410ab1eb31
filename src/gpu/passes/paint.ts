import type { Paint } from '../../backend/paint.ts';
import type { Compute, Recording } from '../runtime/compute.ts';
import { OPERATIONS, perInvocation } from '../runtime/costs.ts';
import { illuminationParams, termOperations, uploadTerms } from './phase-term.ts';
import { shadowMask } from './shadow.ts';
import type { FieldLayers } from './surface.ts';

const NO_TERM = { turnsX: 0, turnsY: 0, turnsZ: 0 };

/** Fills an r32float storage texture from the very buffers that the sums read, with no trip through the CPU. */
export function* paint(
  compute: Compute,
  source: FieldLayers,
  what: Paint,
  picture: GPUTexture,
): Recording<Promise<void>> {
  const field = what.kind === 'shadow' ? yield* shadowMask(compute, source, what.request) : source;
  const { term, illumination } = 'term' in what ? what : { term: NO_TERM, illumination: 'uniform' as const };
  compute.dispatch({
    shader: 'paint',
    constants: {
      PHASE: what.kind === 'phase',
      CONTRIBUTION: what.kind === 'contribution',
      NEAR: 'near' in term,
    },
    params: illuminationParams(illumination, field),
    bindings: [field.buffer, uploadTerms(compute, [term], field), picture.createView()],
    size: field.nx * field.ny,
    cost: perInvocation(8, OPERATIONS.illuminationWeight + termOperations(term)),
  });
  return Promise.resolve();
}
