// What is too much for the march of a path.
import { InputError, type Phrase } from '../../../base/diagnostics.ts';
import { brief, TAU } from '../../../base/numbers.ts';
import type { RadioPath } from '../../../physics/radio/propagation.ts';

/** In radians. */
export const STEEPEST_ANGLE = 0.3;
const STEEPEST_RMS_SLOPE = 0.25;

/** Why the march does not hold over a surface of this rms slope, if it does not. */
export function slopeFault(slope: number): string | undefined {
  if (slope <= STEEPEST_RMS_SLOPE) return undefined;
  return `The surface's rms slope is ${brief(slope, 2)}, and the march holds up to ${STEEPEST_RMS_SLOPE}.`;
}

/** A refusal of the march alone, which leaves the path to other methods. */
export class PastLimit extends InputError {
  constructor(
    readonly fault: string,
    cure: Phrase,
  ) {
    super((named) => `${fault} ${cure(named)}`);
  }
}

/** In radians, between the direct wave and the one that bounces. The march drops the fourth power of a ray's angle. */
export function phaseErrorOf({ range, txHeight, rxHeight, wavelength }: RadioPath): number {
  return (TAU * ((txHeight + rxHeight) ** 4 - (txHeight - rxHeight) ** 4)) / (8 * range ** 3 * wavelength);
}

/** The march gives the ground an impedance, which needs it to be unlike the air. */
export function isWeakContrast({ permittivity }: RadioPath): boolean {
  return permittivity !== null && Math.hypot(permittivity.re - 1, permittivity.im) < 1;
}
