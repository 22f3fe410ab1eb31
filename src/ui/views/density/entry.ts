import { choice } from '../../../parameters/readers.ts';
import { setting } from '../../state/settings.ts';
import type { ViewEntry } from '../entry.ts';

export default {
  group: 'Surface',
  tab: ['Density', 2],
  load: () => import('./content.ts'),
  settings: { densityScale: setting(choice(['linear', 'log']), 'linear') },
} satisfies ViewEntry;
