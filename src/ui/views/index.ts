import type { ViewName } from '../state.ts';
import type { View } from '../view.ts';
import { lobeView } from './lobe.ts';
import { reflectionView } from './reflection.ts';

export const VIEWS: Record<ViewName, { tab: string; view: View }> = {
  reflection: { tab: 'Reflection', view: reflectionView },
  fields: { tab: 'H = B·A', view: reflectionView },
  plan: { tab: 'Plan', view: reflectionView },
  density: { tab: 'Density', view: reflectionView },
  phasors: { tab: 'Phasors', view: reflectionView },
  lobe: { tab: 'Lobe', view: lobeView },
};
