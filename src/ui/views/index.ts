import type { ViewName } from '../state/state.ts';
import { densityView } from './density/content.ts';
import { fieldsView } from './fields/content.ts';
import { lazyView } from './lazy.ts';
import { lobeView } from './lobe/content.ts';
import { phasorsView } from './phasors/content.ts';
import { planView } from './plan/content.ts';
import { reflectionView } from './reflection/content.ts';
import type { View } from './view.ts';

interface ViewEntry {
  tab: string;
  view: View;
  /** A view that is not about the surface takes the whole page. The scene and its readings then rest. */
  wide?: true;
}

export const VIEWS: Record<ViewName, ViewEntry> = {
  reflection: { tab: 'Reflection', view: reflectionView },
  fields: { tab: 'H = B·A', view: fieldsView },
  plan: { tab: 'Plan', view: planView },
  density: { tab: 'Density', view: densityView },
  phasors: { tab: 'Phasors', view: phasorsView },
  lobe: { tab: 'Lobe', view: lobeView },
  file: {
    tab: 'Your file',
    view: lazyView('file', async () => (await import('./file/content.ts')).fileView),
  },
  link: {
    tab: 'Link',
    view: lazyView('link', async () => (await import('./radio/content.ts')).radioLinkView),
    wide: true,
  },
  bench: {
    tab: 'Bench',
    view: lazyView('bench', async () => (await import('./bench/content.ts')).benchView),
    wide: true,
  },
};
