// A way to find a radio path's wave. `auto` knows the methods only by this.
import { formatLength } from '../../base/units.ts';
import type { PathMethodName } from '../../physics/radio/choices.ts';
import { CREST } from '../../physics/scattering/near-field.ts';
import type { PathPoint } from './plan.ts';
import type { PathRequest } from './request.ts';

/** The mean wave at one place, relative to free space. */
export interface Estimate {
  amplitude: number;
  standardError: number;
}

export interface Trial {
  /** Why the method does not hold there, as a sentence. None if it does. */
  fault?: string;
  /** Its answer, where it has one without a device. That may be so even where it does not hold. */
  estimate?: Estimate;
}

export interface PathMethod {
  name: Exclude<PathMethodName, 'auto' | 'two-ray'>;
  /** Roughly, the seconds that a row takes. */
  cost: number;
  needsDevice: boolean;
  /** Its range. */
  tryAt: (request: PathRequest, point: PathPoint) => Trial;
  /** What it does on this path, to follow its name. */
  describe: (request: PathRequest) => string;
}

/** No method holds for an antenna that the waves bury at times. */
export function crestFault({ rays }: PathRequest, { txHeight, rxHeight }: PathPoint): string | undefined {
  const crest = CREST * rays.sweep.path.rmsHeight;
  if (Math.min(txHeight, rxHeight) >= crest) return undefined;
  return `An antenna is among the crests, which reach ${formatLength(crest)} at an rms height of ${formatLength(crest / CREST)}.`;
}
