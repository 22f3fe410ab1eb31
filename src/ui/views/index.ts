import { simulateCommand } from '../share/command.ts';
import type { State, ViewName } from '../state/state.ts';
import { shownOptions } from '../work/shown-patch.ts';
import { backscatterOptions } from './backscatter/runs.ts';
import { benchCommand } from './bench/command.ts';
import { analyzeCommand } from './file/command.ts';
import { ownMap } from './file/own-map.ts';
import { lazyView } from './lazy.ts';
import { lobeRuns } from './lobe/runs.ts';
import { statisticsCommand } from './measured.ts';
import { reflectionRuns, reflectionView } from './reflection/content.ts';
import { ofFirstModel, type View } from './view.ts';

export const GROUPS = ['Surface', 'Wave', 'Your work', 'Bench'] as const;

interface ViewEntry {
  group: (typeof GROUPS)[number];
  tab: string;
  view: View;
  /** What repeats its numbers in a terminal. */
  command: (state: State) => string;
  /** A view that is not about the surface takes the whole page. The scene and its readings then rest. */
  wide?: true;
  /** Its content has a `scene`, so the 3-D one need not be worked out while its code loads. */
  ownScene?: true;
}

/** Their commands come with their code, since the first load has no room for them. */
let waves: typeof import('./waves/content.ts') | undefined;
let radio: typeof import('./radio/content.ts') | undefined;

export const VIEWS: Record<ViewName, ViewEntry> = {
  reflection: {
    group: 'Wave',
    tab: 'Reflection',
    view: reflectionView,
    command: (state) => simulateCommand(state, reflectionRuns(state)),
  },
  fields: {
    group: 'Surface',
    tab: 'H = B·A',
    view: ofFirstModel(lazyView('fields', () => import('./fields/content.ts'))),
    command: (state) => statisticsCommand(state, 'fields'),
  },
  plan: {
    group: 'Surface',
    tab: 'Plan',
    view: ofFirstModel(lazyView('plan', () => import('./plan/content.ts'))),
    command: (state) => statisticsCommand(state, 'bases'),
  },
  density: {
    group: 'Surface',
    tab: 'Density',
    view: lazyView('density', () => import('./density/content.ts')),
    command: (state) => statisticsCommand(state, 'density'),
  },
  spectrum: {
    group: 'Surface',
    tab: 'Spectrum',
    view: ofFirstModel(lazyView('spectrum', () => import('./spectrum/content.ts'))),
    command: (state) => statisticsCommand(state, 'spectrum'),
  },
  waves: {
    group: 'Wave',
    tab: 'Waves',
    view: ofFirstModel(lazyView('waves', async () => (waves = await import('./waves/content.ts')))),
    command: (state) => simulateCommand(state, waves?.waveRuns(state)),
    ownScene: true,
  },
  phasors: {
    group: 'Wave',
    tab: 'Phasors',
    view: ofFirstModel(lazyView('phasors', () => import('./phasors/content.ts'))),
    command: (state) => simulateCommand(state, [shownOptions(state)]),
  },
  lobe: {
    group: 'Wave',
    tab: 'Lobe',
    view: ofFirstModel(lazyView('lobe', () => import('./lobe/content.ts'))),
    command: (state) => simulateCommand(state, lobeRuns(state)),
  },
  backscatter: {
    group: 'Wave',
    tab: 'Backscatter',
    view: ofFirstModel(lazyView('backscatter', () => import('./backscatter/content.ts'))),
    command: (state) => simulateCommand(state, [backscatterOptions(state)]),
  },
  file: {
    group: 'Your work',
    tab: 'Your file',
    view: lazyView('file', () => import('./file/content.ts')),
    command: (state) => (ownMap.loaded ? analyzeCommand(ownMap.loaded) : simulateCommand(state)),
  },
  link: {
    group: 'Your work',
    tab: 'Radio path',
    view: lazyView('radio', async () => (radio = await import('./radio/content.ts'))),
    command: (state) => radio?.pathCommand(state) ?? '',
    wide: true,
  },
  bench: {
    group: 'Bench',
    tab: 'Bench',
    view: lazyView('bench', () => import('./bench/content.ts')),
    command: benchCommand,
    wide: true,
  },
};
