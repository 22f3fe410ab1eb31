import type { Field } from './backend.ts';
import type { PhaseTerm } from './geometry.ts';

/** One value a facet, to draw with: a field, or the phase of the facet's term in turns from −½ to ½. */
export type Paint = { kind: Field } | { kind: 'phase'; term: PhaseTerm };
