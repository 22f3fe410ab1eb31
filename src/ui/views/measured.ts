// The runs of `statistics` behind the views that measure the surface.
import { clamp } from '../../base/numbers.ts';
import type { StatisticsOptions } from '../../parameters/studies.ts';
import { commandLine, simulateCommand, withoutDefaults } from '../share/command.ts';
import type { State } from '../state/state.ts';
import { modelStates, shownSurfaceOptions } from '../state/study-options.ts';

type Measured = NonNullable<StatisticsOptions['of']>;

/** Bases and spectra are found on the CPU, and a larger grid gets fewer spectra. */
const MOST = { bases: 32, spectra: 64, spectrumFacets: 2 ** 22 };

export function statisticsOptions(state: State, of: Measured): StatisticsOptions {
  const spectrum = clamp(MOST.spectrumFacets / state.size ** 2, 2, MOST.spectra);
  const most = { density: Infinity, fields: Infinity, bases: MOST.bases, spectrum }[of];
  return { of, ...shownSurfaceOptions(state), time: undefined, patches: Math.min(state.patches, most) };
}

export function statisticsCommand(state: State, of: Measured): string {
  const lines = (of === 'density' ? modelStates(state) : [state]).map((own) => {
    // A sum over the same surfaces has the same defaults.
    const { of: _, ...surfaces } = statisticsOptions(own, of);
    const sum = withoutDefaults({ ...surfaces, method: 'kirchhoff' });
    return commandLine('statistics', { of, ...sum, method: undefined });
  });
  return [simulateCommand(state), ...lines].join('\n');
}
