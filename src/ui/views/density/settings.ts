import { choice } from '../../../parameters/readers.ts';
import { setting } from '../../state/settings.ts';

export const DENSITY_SETTINGS = { densityScale: setting(choice(['linear', 'log']), 'linear') };
