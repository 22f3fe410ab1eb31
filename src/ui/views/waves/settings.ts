import { choice, toggle } from '../../../parameters/readers.ts';
import { setting } from '../../state/settings.ts';

export const WAVES_SETTINGS = {
  /** One surface's field, the mean field of all the patches, or the power that the mean leaves out. */
  waveShow: setting(choice(['field', 'coherent', 'incoherent']), 'field'),
  waveMethod: setting(choice(['exact', 'kirchhoff']), 'exact'),
  wavePaused: setting(toggle, false),
};
