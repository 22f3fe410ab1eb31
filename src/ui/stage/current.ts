// The full wave's current on a small patch of the scene's surface. It loads on demand.
import type { Backend } from '../../backend/backend.ts';
import { givenPatch, type Patches } from '../../backend/patches.ts';
import { InputError } from '../../base/diagnostics.ts';
import { brief } from '../../base/numbers.ts';
import { formatPercent } from '../../charts/labels.ts';
import type { Grid } from '../../physics/math/grid.ts';
import { prepareMeter } from '../../study/methods/meter.ts';
import { planSimulation } from '../../study/simulation/plan.ts';
import { beamFit } from '../../study/waves/needs.ts';
import type { State } from '../state/state.ts';
import { geometryOf } from '../state/study-options.ts';
import { waveOptions } from '../views/waves/runs.ts';
import { inPageWords } from '../widgets/page-words.ts';

/** The larger takes seconds on a software adapter, so it is used only where the beam needs it. */
const SIDES = { small: 64, large: 128 };
const CELLS_PER_WAVELENGTH = 4;
/** In degrees. Below it too much of the beam on the large patch lies beyond the horizon. */
const LOWEST_ANGLE = 30;

/** `current` is left out where there is none to show. `note` says what is shown, or why not. */
export interface SolvedCurrent {
  current?: { grid: Grid; heights: Patches; values: Patches };
  note: string;
}

async function solve(backend: Backend, state: State): Promise<SolvedCurrent> {
  if (state.grazing < LOWEST_ANGLE)
    throw new InputError(
      `A patch small enough to solve here needs a grazing angle of ${LOWEST_ANGLE}° or more.`,
    );
  const options = waveOptions(state);
  if (options.polarization && options.material !== 'conductor')
    throw new InputError('It is solved only on a soft, hard or conducting surface. Change the material.');
  const geometry = geometryOf(state);
  const spacing = geometry.wavelength / CELLS_PER_WAVELENGTH;
  const fits = beamFit({ nx: SIDES.small, ny: SIDES.small, dx: spacing, dy: spacing }, geometry) >= 1;
  const size = fits ? SIDES.small : SIDES.large;
  const { stations, surface, patches, rows } = planSimulation({
    ...options,
    size,
    spacing,
    patches: 1,
    time: state.time,
  });
  const { grid } = surface;
  const meter = await prepareMeter(backend, { stations, grid, sample: patches, probes: rows });
  const [{ current, qualities }] = await meter.measure(patches);
  const { residual, reflected } = qualities![0]!;
  if (!(residual <= 1e-3)) throw new InputError('The solve did not converge. Use gentler slopes.');
  // The scene lifts heights by the state's σ, and so small a patch holds only part of a sea's.
  const unit = rows[0].heightUnit / state.rmsHeight;
  const samples = await backend.run('samples', patches, { field: 'height' });
  const wall = options.polarization
    ? `conductor, sent ${String(options.polarization)[0]}`
    : `${options.material ?? 'soft'} surface`;
  return {
    current: {
      grid,
      heights: givenPatch({ ...grid, heights: Float64Array.from(samples, (height) => height * unit) }),
      values: givenPatch({ ...grid, heights: current! }),
    },
    note: `The full wave at ${brief(state.grazing)}°, on a patch of its own: ${size}² facets, ${size / CELLS_PER_WAVELENGTH} wavelengths wide, ${wall}. ${formatPercent(reflected, 0)} of the beam reaches the sky.`,
  };
}

export async function solveCurrent(backend: Backend, state: State): Promise<SolvedCurrent> {
  try {
    return await solve(backend, state);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { note: `No current is shown. ${inPageWords(error.message)}` };
  }
}
