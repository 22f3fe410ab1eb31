// The runs behind the Waves view: profiles of the scene's surface, on a grid that the solver picks.
import { InputError, type Warning } from '../../../base/diagnostics.ts';
import { nextPowerOfTwo, radians } from '../../../base/numbers.ts';
import type { SolverName } from '../../../parameters/groups/material.ts';
import type { SimulateOptions } from '../../../parameters/studies.ts';
import type { WithLists } from '../../../parameters/sweeps.ts';
import { METHODS } from '../../../study/methods/methods.ts';
import { planSimulation } from '../../../study/simulation/plan.ts';
import { solverAt } from '../../../study/waves/needs.ts';
import { shownSea } from '../../state/sea.ts';
import type { State } from '../../state/state.ts';
import { inFarField, mirrorOptions } from '../../state/study-options.ts';

/** In degrees. The march takes no hard surface, and further down the full wave is too slow for a page. */
const LOWEST_HARD = 5;
/** The beam's crests that a picture's height can hold, for the air grid to have 2.6 points in each. */
const MOST_CRESTS = 50;
/** Samples in a marched sea's peak wavelength. Finer ripples are slow, and scatter too steeply for the air grid. */
const MOST_PER_PEAK = 64;

export type WaveOptions = SimulateOptions & { method: SolverName; grazing: number };

function isHard({ material, polarization }: SimulateOptions): boolean {
  return material === 'hard' || (material === 'conductor' && polarization === 'vv');
}

/** A profile keeps h and v apart, so it takes the one that is sent, and h for a circular wave. */
export function waveOptions(state: State): WaveOptions {
  const { grazing } = state;
  const options = mirrorOptions({ ...inFarField(state), channel: state.channel[0] === 'v' ? 'vv' : 'hh' });
  return {
    ...options,
    ...(shownSea(state) && { direction: undefined }),
    grazing,
    method: solverAt(grazing, !isHard(options)),
    size: undefined,
    spacing: undefined,
    illumination: 'gaussian',
  };
}

/** With the solver's own grid stated, for Kirchhoff's sum to share, and cut to a length that can be drawn. */
export function onItsGrid(options: WaveOptions): WaveOptions {
  if (isHard(options) && options.grazing < LOWEST_HARD)
    throw new InputError(
      `Under ${LOWEST_HARD}° the wave is solved only over a soft or lossy surface. Raise the angle, or change the material or channel.`,
    );
  const { surface, rows } = planSimulation(options);
  const { nx, dx } = surface.grid;
  const angle = radians(options.grazing);
  const height = 0.6 * Math.min(0.8, Math.tan(angle)) * nx * dx;
  const crests = (height * Math.sin(angle)) / rows[0].geometry.wavelength;
  const kept = Math.max(64, nx / nextPowerOfTwo(crests / MOST_CRESTS));
  const perPeak = !METHODS[options.method].mostCells && surface.sea ? surface.sea.peakWavelength / dx : 0;
  const stride = Math.min(kept / 64, nextPowerOfTwo(perPeak / MOST_PER_PEAK));
  return { ...options, size: `${kept / stride}x1`, spacing: stride * dx };
}

/** The view picks its own grid, so a cure by the grid must say where it can be taken. */
export function withGridAdvice(warnings: Warning[]): Warning[] {
  const last = warnings.findLast(({ remedies }) => remedies.some((own) => 'size' in own || 'spacing' in own));
  const advice = ' This view picks its own grid: to change that, copy the command from Share.';
  return warnings.map((warning) =>
    warning === last ? { ...last, message: last.message + advice } : warning,
  );
}

/** What a remedy cannot change in a solved profile. */
export const SOLVERS_OWN = ['method', 'size', 'spacing', 'illumination'];

/** None where the solver refuses. */
export function solvedRuns(state: State): WaveOptions[] {
  try {
    return [onItsGrid(waveOptions(state))];
  } catch {
    return [];
  }
}

/** With Kirchhoff's sum on the same profiles. */
export function waveRuns(state: State): WithLists<SimulateOptions>[] {
  return solvedRuns(state).map((options) => ({ ...options, method: [options.method, 'kirchhoff'] }));
}
