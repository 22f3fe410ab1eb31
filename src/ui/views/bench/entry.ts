import type { ViewEntry } from '../entry.ts';

export default {
  group: 'Bench',
  tab: ['Bench', 1],
  load: () => import('./content.ts'),
  wide: true,
} satisfies ViewEntry;
