import { commandLine, simulateCommand } from '../share/command.ts';
import type { State, ViewName } from '../state/state.ts';
import { benchCommand } from './bench/command.ts';
import { densityView } from './density/content.ts';
import { fieldsView } from './fields/content.ts';
import { lazyView } from './lazy.ts';
import { lobeCommand, lobeView } from './lobe/content.ts';
import { phasorsView } from './phasors/content.ts';
import { planView } from './plan/content.ts';
import { pathOptions } from './radio/settings.ts';
import { reflectionView } from './reflection/content.ts';
import type { View } from './view.ts';

interface ViewEntry {
  tab: string;
  view: View;
  /** What repeats its numbers in a terminal. */
  command: (state: State) => string;
  /** A view that is not about the surface takes the whole page. The scene and its readings then rest. */
  wide?: true;
}

export const VIEWS: Record<ViewName, ViewEntry> = {
  reflection: { tab: 'Reflection', view: reflectionView, command: simulateCommand },
  fields: { tab: 'H = B·A', view: fieldsView, command: simulateCommand },
  plan: { tab: 'Plan', view: planView, command: simulateCommand },
  density: { tab: 'Density', view: densityView, command: simulateCommand },
  phasors: { tab: 'Phasors', view: phasorsView, command: simulateCommand },
  lobe: { tab: 'Lobe', view: lobeView, command: lobeCommand },
  file: {
    tab: 'Your file',
    view: lazyView('file', () => import('./file/content.ts')),
    command: simulateCommand,
  },
  link: {
    tab: 'Link',
    view: lazyView('radio', () => import('./radio/content.ts')),
    command: (state) => commandLine('link', pathOptions(state)),
    wide: true,
  },
  bench: {
    tab: 'Bench',
    view: lazyView('bench', () => import('./bench/content.ts')),
    command: benchCommand,
    wide: true,
  },
};
