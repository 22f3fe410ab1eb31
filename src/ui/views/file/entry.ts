import type { ViewEntry } from '../entry.ts';

export default {
  group: 'Your work',
  tab: ['Your file', 1],
  load: () => import('./content.ts'),
  ownMap: true,
} satisfies ViewEntry;
