import type { ViewEntry } from '../entry.ts';

export default {
  group: 'Surface',
  tab: ['Spectrum', 3],
  load: () => import('./content.ts'),
  oneModel: true,
} satisfies ViewEntry;
