import type { Paint } from '../../backend/paint.ts';
import type { Patches } from '../../backend/patches.ts';
import type { GpuBackend } from '../gpu-backend.ts';
import type { Recording } from '../runtime/compute.ts';
import { illuminationParams, packTerms } from './phase-term.ts';
import { shadowMask } from './shadow.ts';

const NO_TERM = { turnsX: 0, turnsY: 0, turnsZ: 0 };

/** Fills an r32float storage texture from the very buffers that the sums read, with no trip through the CPU. */
export function paint(
  { compute, surface }: GpuBackend,
  patch: Patches,
  what: Paint,
  picture: GPUTexture,
): Promise<void> {
  function* record(): Recording<Promise<void>> {
    const source = surface.field(patch, what.kind === 'a' || what.kind === 'b' ? what.kind : 'height');
    const field = what.kind === 'shadow' ? yield* shadowMask(compute, source, what.request) : source;
    const { term, illumination } =
      'term' in what ? what : { term: NO_TERM, illumination: 'uniform' as const };
    compute.dispatch({
      shader: 'paint',
      constants: {
        PHASE: what.kind === 'phase',
        CONTRIBUTION: what.kind === 'contribution',
        NEAR: 'near' in term,
      },
      params: illuminationParams(illumination, field),
      bindings: [field.buffer, compute.upload('terms', packTerms([term], field)), picture.createView()],
      size: field.nx * field.ny,
    });
    return Promise.resolve();
  }
  return compute.runInParts(record());
}
