// The runs behind the lobe view.
import { degrees, linspace, radians } from '../../../base/numbers.ts';
import type { SimulateOptions } from '../../../parameters/studies.ts';
import type { State } from '../../state/state.ts';
import { geometryOf, mirrorOptions, modelStates, showsLobe } from '../../state/study-options.ts';
import { lobeOptions } from '../../work/lobe-job.ts';

const POINT_STEP = 3;

/** The receiver's angles: `step` apart, closer across the narrow spike, and only where the grid covers them. */
export function cutAngles(state: State, step: number): number[] {
  const { wavelength, grazing } = geometryOf(state);
  const cosine = (angle: number): number => Math.cos(radians(angle));
  const spike = degrees(wavelength / (state.size * state.spacing * Math.sin(radians(grazing))));
  const across =
    spike < POINT_STEP / 2 ? linspace(-1.6 * spike, 1.6 * spike, step < POINT_STEP ? 33 : 5) : [];
  const offsets = [...linspace(-90, 90, Math.round(180 / step) + 1), ...across].map((offset) =>
    Number(offset.toFixed(6)),
  );
  return [...new Set(offsets)]
    .toSorted((a, b) => a - b)
    .map((offset) => Number((grazing + offset).toPrecision(12)))
    .filter((angle) => angle >= 0 && angle <= 90)
    .filter((angle) => Math.abs(cosine(angle) - cosine(grazing)) <= wavelength / (2 * state.spacing));
}

export function cutOptions(state: State): SimulateOptions {
  return { ...mirrorOptions(state), receiverGrazing: cutAngles(state, POINT_STEP) };
}

export function lobeRuns(state: State): SimulateOptions[] {
  return [cutOptions(state), ...(showsLobe(state) ? modelStates(state).map(lobeOptions) : [])];
}
