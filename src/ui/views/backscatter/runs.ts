// The run behind the backscatter view: the scene's surface, seen from each angle that its grid covers.
import { degrees, linspace } from '../../../base/numbers.ts';
import type { SimulateOptions } from '../../../parameters/studies.ts';
import type { WithLists } from '../../../parameters/sweeps.ts';
import { isSound } from '../../../study/setup/material.ts';
import type { State } from '../../state/state.ts';
import { geometryOf, mirrorOptions } from '../../state/study-options.ts';

/** Sixteen, which the GPU sums in one pass. */
const ANGLES = 16;
const LOWEST_ANGLE = 15;
const MOST_PATCHES = 128;

/** Under this grazing angle, the grid is too coarse for the way back. */
export function leastCoveredAngle(state: State): number {
  return degrees(Math.acos(Math.min(1, geometryOf(state).wavelength / (4 * state.spacing))));
}

function inFarField(state: State): State {
  return { ...state, sourceRange: null, receiverRange: null, beamwidth: null };
}

/** Radio and light need a material to have channels, and with none chosen that is a conductor. */
export function backscatterOptions(
  state: State,
  count: number = ANGLES,
): WithLists<SimulateOptions> & { grazing: number[] } {
  const options = mirrorOptions(inFarField(state));
  const isBare = !options.material && !options.permittivity && !isSound(state.waveSpeed);
  const least = Math.max(LOWEST_ANGLE, leastCoveredAngle(state));
  const angles = linspace(Math.ceil(10 * least) / 10, 90, count).map((angle) => Number(angle.toFixed(2)));
  return {
    ...options,
    ...(isBare && { material: 'conductor' }),
    ...((isBare || options.polarization) && { polarization: ['hh', 'vv'] }),
    grazing: [...new Set(angles)],
    backscatter: true,
    patches: Math.min(state.patches, MOST_PATCHES),
  };
}
