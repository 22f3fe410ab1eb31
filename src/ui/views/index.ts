import type { ViewName } from '../state.ts';
import type { View } from '../view.ts';
import { densityView } from './density.ts';
import { fieldsView } from './fields.ts';
import { lazyView } from './lazy.ts';
import { lobeView } from './lobe.ts';
import { phasorsView } from './phasors.ts';
import { planView } from './plan.ts';
import { reflectionView } from './reflection.ts';

export const VIEWS: Record<ViewName, { tab: string; view: View }> = {
  reflection: { tab: 'Reflection', view: reflectionView },
  fields: { tab: 'H = B·A', view: fieldsView },
  plan: { tab: 'Plan', view: planView },
  density: { tab: 'Density', view: densityView },
  phasors: { tab: 'Phasors', view: phasorsView },
  lobe: { tab: 'Lobe', view: lobeView },
  file: {
    tab: 'Your file',
    view: lazyView('file', async () => (await import('../file/file-view.ts')).fileView),
  },
};
