// The runs behind the lobe view.
import { clamp, degrees, linspace, radians } from '../../../base/numbers.ts';
import type { SimulateOptions } from '../../../parameters/studies.ts';
import type { State } from '../../state/state.ts';
import { geometryOf, mirrorOptions, modelStates, showsLobe } from '../../state/study-options.ts';
import { lobeOptions } from '../../work/lobe-job.ts';

/** In degrees. A short cut takes a smaller step, so as to have about this many points. */
const POINTS = { step: 3, least: 15 };

/** The receiver's angles that the grid covers. Beyond them it would show a ghost of another direction. */
export function cutSpan(state: State): [from: number, to: number] {
  const { wavelength, grazing } = geometryOf(state);
  const reach = wavelength / (2 * state.spacing);
  const angleAt = (turn: number): number =>
    degrees(Math.acos(clamp(Math.cos(radians(grazing)) + turn, 0, 1)));
  return [angleAt(reach), angleAt(-reach)];
}

/** In round steps, each cut into `parts`, and closer across the narrow spike. */
export function cutAngles(state: State, parts: number = 1): number[] {
  const { wavelength, grazing } = geometryOf(state);
  const [from, to] = cutSpan(state);
  const step = clamp(Number(((to - from) / POINTS.least).toPrecision(1)), 1e-4, POINTS.step);
  const steps = Math.ceil((to - from) / step);
  const spike = degrees(wavelength / (state.size * state.spacing * Math.sin(radians(grazing))));
  const across = spike < step / 2 ? linspace(-1.6 * spike, 1.6 * spike, parts > 1 ? 33 : 5) : [];
  const offsets = [...linspace(-steps * step, steps * step, 2 * steps * parts + 1), ...across].map((offset) =>
    Number(offset.toFixed(6)),
  );
  return [...new Set(offsets)]
    .toSorted((a, b) => a - b)
    .map((offset) => Number((grazing + offset).toPrecision(12)))
    .filter((angle) => angle === grazing || (angle >= from && angle <= to));
}

export function cutOptions(state: State): SimulateOptions {
  return { ...mirrorOptions(state), receiverGrazing: cutAngles(state) };
}

export function lobeRuns(state: State): SimulateOptions[] {
  return [cutOptions(state), ...(showsLobe(state) ? modelStates(state).map(lobeOptions) : [])];
}
