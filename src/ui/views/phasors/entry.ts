import type { ViewEntry } from '../entry.ts';

export default {
  group: 'Wave',
  tab: ['Phasors', 3],
  load: () => import('./content.ts'),
  oneModel: true,
  showsRho: true,
} satisfies ViewEntry;
