import type { ViewEntry } from '../entry.ts';

export default {
  group: 'Wave',
  tab: ['Backscatter', 5],
  load: () => import('./content.ts'),
  oneModel: true,
} satisfies ViewEntry;
