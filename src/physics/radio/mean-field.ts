// What the closed forms of a path's mean wave take and give.
import type { Complex } from '../../base/numbers.ts';

/** The smooth surface that reflects the mean wave as the real one does, at one angle. */
export interface Mirror {
  /** Of that grazing angle. */
  sine: number;
  /** In metres, and complex: see sea-mirror.ts. */
  height: Complex;
  /** Its change with the sine. */
  heightRate: Complex;
  /** η, or none for a soft surface. */
  impedance?: Complex;
}

export interface MeanField {
  /** Relative to free space. Each form has a phase of its own. */
  field: Complex;
  /** How far the form's own approximations may have moved it. */
  doubt: number;
}
