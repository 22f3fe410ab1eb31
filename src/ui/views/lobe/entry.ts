import type { ViewEntry } from '../entry.ts';

export default {
  group: 'Wave',
  tab: ['Lobe', 4],
  load: () => import('./content.ts'),
  oneModel: true,
  lobe: true,
} satisfies ViewEntry;
