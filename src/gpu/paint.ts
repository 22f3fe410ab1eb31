import type { Patches } from '../physics/backend.ts';
import type { Paint } from '../physics/paint.ts';
import type { GpuBackend } from './gpu-backend.ts';
import { packTerms } from './phase-term.ts';

/** Fills an r32float storage texture from the very buffers that the sums read, with no trip through the CPU. */
export function paint(
  { compute, surface }: GpuBackend,
  patch: Patches,
  what: Paint,
  picture: GPUTexture,
): Promise<void> {
  return compute.run(async () => {
    const field = surface.field(patch, what.kind === 'phase' ? 'height' : what.kind);
    const term = what.kind === 'phase' ? what.term : { turnsX: 0, turnsY: 0, turnsZ: 0 };
    compute.dispatch({
      shader: 'paint',
      constants: { PHASE: what.kind === 'phase' },
      params: { nx: field.nx },
      bindings: [field.buffer, compute.upload('terms', packTerms([term], field)), picture.createView()],
      size: field.nx * field.ny,
    });
  });
}
