// How fast things move for the eye, on the page and in a film.
import { deepWaterRate } from '../../physics/surface/motion.ts';
import { isSeaName } from '../../physics/surface/seas.ts';
import type { State } from './state.ts';

/** Radians a second that the typical hill turns on screen, whatever its true size. A sea keeps true time. */
const SHOWN_RATE = 0.8;

/** Seconds from one crest to the next in the Waves view. */
export const WAVE_PERIOD = 1.1;

/** The surface's seconds in one of the viewer's. */
export function clockPace({ spectrum, correlationLength }: State): number {
  return isSeaName(spectrum) ? 1 : SHOWN_RATE / deepWaterRate(2 / correlationLength);
}
