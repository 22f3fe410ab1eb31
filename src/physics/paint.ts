import type { Field } from './backend.ts';
import type { PhaseTerm } from './geometry.ts';
import type { Illumination } from './illumination.ts';
import type { ShadowRequest } from './shadowing.ts';

/** One value a facet, to draw with. */
export type Paint =
  | { kind: Field }
  /** The phase of the facet's term in turns from −½ to ½, or the real part of the weighted term. */
  | { kind: 'phase' | 'contribution'; term: PhaseTerm; illumination: Illumination }
  | { kind: 'shadow'; request: ShadowRequest };

/** Stands for a void in f32, where NaN would give indeterminate results. It is above VOID in shaders/void.wgsl. */
export const VOID_HEIGHT = 2e30;
